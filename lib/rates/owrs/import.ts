// Translates the Open Water Rate Specification into our own tariff format.
import { z } from "zod";
import type { IsoDate } from "@/lib/core/period";
import { type Charge, valuesOf } from "@/lib/rates/kinds/registry";
import { attributesIn, sentenceCase } from "@/lib/rates/terms/attributes";
import type { Localized } from "@/lib/rates/terms/fields";
import { bySize } from "@/lib/rates/terms/meter-size";
import type { Unit } from "@/lib/rates/terms/units";
import type { Role } from "@/lib/rates/terms/vocabulary";
import { BrokenTariff, readYaml, type WrittenTariff, type WrittenVersion } from "../tariff/parse";
import { type Part, partsOfBill } from "./charges";
import { Inexpressible, isRecord, toId, Vocabulary } from "./fields";
import { Scope } from "./scope";

type WrittenCharge = WrittenVersion["charges"][number];

const UNIT_SPELLINGS: Record<string, Unit> = {
  ccf: "ccf",
  hcf: "ccf",
  kgal: "kgal",
  kgals: "kgal",
  gal: "gallon",
  gallon: "gallon",
  gallons: "gallon",
  kilolitre: "kilolitre",
  kiloliter: "kilolitre",
  kl: "kilolitre",
  m3: "kilolitre",
};
const MONTHS: Record<string, string> = {
  monthly: "1",
  bimonthly: "2",
  quarterly: "3",
  semiannual: "6",
  semiannually: "6",
  annual: "12",
  annually: "12",
  yearly: "12",
};
const USUAL_SIZES = ["5/8", "3/4", "1", "1-1/2", "2", "3", "4", "6", "8", "10", "12"];
const KIND_ORDER = ["fixed", "tiered", "per_unit", "percent"];

const LABELS: Record<string, Localized> = {
  hhsize: { en: "People in the home", es: "Personas en el hogar" },
  irr_area: { en: "Square feet watered", es: "Pies cuadrados de riego" },
  et_amount: { en: "Inches of evapotranspiration", es: "Pulgadas de evapotranspiración" },
  days_in_period: { en: "Days in the period", es: "Días del periodo" },
  season: { en: "Season", es: "Temporada" },
};

export const isOwrs = (source: string) => /^["']?rate_structure["']?\s*:/m.test(source);

function dateIn(text: string): IsoDate {
  const [, month = "", day = "", year] = /^(\d\d?)[/.-](\d\d?)[/.-](\d{4})$/.exec(text) ?? [];
  const [, isoYear, isoMonth = month, isoDay = day] =
    /^(\d{4})[/.-](\d\d?)[/.-](\d\d?)/.exec(text) ?? [];
  return `${year ?? isoYear}-${isoMonth.padStart(2, "0")}-${isoDay.padStart(2, "0")}`;
}

function roleOf({ name, kind }: Part): Role {
  if (kind === "fixed")
    return /^(service|meter|base|fixed)_charge$/.test(name) ? "minimum" : "surcharge";
  return kind !== "percent" && name === "commodity_charge" ? "gallonage" : "surcharge";
}

/** Adds a class's parts to the charges. One that another class has too is shared with it. */
function addCharges(charges: WrittenCharge[], customerClass: string, parts: Part[]): void {
  const ids = new Map<string, string[]>();
  for (const part of parts) {
    const { name, ...pricing } = part;
    const role = roleOf(part);
    const term = sentenceCase(name);
    const body = {
      role,
      term,
      section: "OWRS",
      ...(role === "surcharge" && { label: { en: term } }),
      ...pricing,
      ...(part.kind === "percent" && {
        of: [...new Set(part.of.flatMap((base) => ids.get(base) ?? []))],
      }),
      ...((part.kind === "per_unit" || part.kind === "tiered") && { per: "1" }),
    };
    const twin = charges.find(
      ({ id, when, ...other }) =>
        !when?.class?.includes(customerClass) && JSON.stringify(other) === JSON.stringify(body),
    );
    const id = twin?.id ?? `${toId(name)}_${charges.length + 1}`;
    if (twin) twin.when?.class?.push(customerClass);
    else charges.push({ id, when: { class: [customerClass] }, ...body } as WrittenCharge);
    ids.set(name, [...(ids.get(name) ?? []), id]);
  }
}

function attributesOf(
  { choices, numbers }: Vocabulary,
  charges: WrittenCharge[],
): WrittenTariff["attributes"] {
  const names = new Set(
    charges.flatMap((charge) => valuesOf(charge as Charge)).flatMap(attributesIn),
  );
  names.delete("meter_size");
  return Object.fromEntries(
    [...names].map((name) => {
      const label = Object.hasOwn(LABELS, name) && LABELS[name];
      const values = numbers.has(name) ? [] : (choices.get(name) ?? []);
      const isMonth =
        name === "usage_month" && values.every((value) => /^(0?[1-9]|1[0-2])$/.test(value));
      const follows =
        name === "days_in_period"
          ? ("days" as const)
          : isMonth || name === "season"
            ? ("month" as const)
            : undefined;
      const months = isMonth
        ? Object.fromEntries(values.map((month) => [month, [month]]))
        : undefined;
      return [name, { label: label || { en: sentenceCase(name) }, values, follows, months }];
    }),
  );
}

/** A class that cannot be said exactly is kept by name, with the reason, and is never priced. */
export function translateOwrs(source: string): WrittenTariff {
  const { contents, lineOf } = readYaml(source);
  const broken = (path: string[], why: string) => new BrokenTariff(`${lineOf(path)}: ${why}`);
  if (!isRecord(contents) || !isRecord(contents.rate_structure))
    throw broken(["rate_structure"], "rate_structure must list customer classes.");
  const metadata = isRecord(contents.metadata) ? contents.metadata : {};
  function known<T>(key: string, table: Record<string, T>, usual: T): T {
    const spelled = String(metadata[key] ?? "")
      .toLowerCase()
      .replace(/[^a-z0-9]/g, "");
    if (spelled && !Object.hasOwn(table, spelled))
      throw broken(
        ["metadata", key],
        `${key} "${metadata[key]}" is not one of ${Object.keys(table).join(", ")}.`,
      );
    return table[spelled] ?? usual;
  }

  const words = new Vocabulary();
  const charges: WrittenCharge[] = [];
  const refused: Record<string, string> = {};
  const classes = Object.entries(contents.rate_structure).map(([name, fields], index, all) => {
    const id = toId(name);
    if (all.findIndex(([other]) => toId(other) === id) !== index)
      throw broken(["rate_structure", name], `the class ${name} is given twice.`);
    try {
      addCharges(charges, id, partsOfBill(new Scope(isRecord(fields) ? fields : {}, words)));
    } catch (error) {
      if (!(error instanceof Inexpressible)) throw error;
      refused[id] = `${lineOf(["rate_structure", name, error.field])}: ${name}: ${error.message}.`;
    }
    return id;
  });
  if (charges.length === 0)
    throw new BrokenTariff(
      Object.values(refused).join("\n") ||
        `${lineOf(["rate_structure"])}: there is no customer class.`,
    );

  const effective = dateIn(String(metadata.effective_date ?? "").trim());
  if (!z.iso.date().safeParse(effective).success)
    throw broken(
      ["metadata", "effective_date"],
      "effective_date must be a date, such as 2017-07-01.",
    );
  return {
    format: "1",
    name: String(metadata.utility_name ?? "").trim() || "Unnamed utility",
    ownership: "public",
    texas: "no",
    time_zone: "America/Los_Angeles",
    unit: known("bill_unit", UNIT_SPELLINGS, "ccf"),
    billing_months: known("bill_frequency", MONTHS, "1"),
    classes,
    attributes: attributesOf(words, charges),
    versions: [
      {
        effective,
        meter_sizes: words.choices.get("meter_size")?.sort(bySize) ?? USUAL_SIZES,
        partial_tables: "yes",
        charges: charges.sort((a, b) => KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind)),
        refused,
      },
    ],
  };
}

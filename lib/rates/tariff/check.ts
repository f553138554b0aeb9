// Looks for what is probably a mistake in a tariff that is otherwise well formed.
import { Decimal, type Figure } from "@/lib/core/numbers";
import { isOnVolume, kindOf, type Charge } from "@/lib/rates/kinds/registry";
import { isWaterRate, metersPricedBy, soleMeterUse } from "@/lib/rates/kinds/volume";
import {
  applies,
  chosenFrom,
  combinations,
  sentenceCase,
  spaced,
  type Value,
} from "@/lib/rates/terms/attributes";
import { dollars } from "@/lib/rates/terms/dollars";
import { bySize, parseMeterSize } from "@/lib/rates/terms/meter-size";
import type { FeeKind } from "@/lib/rates/terms/vocabulary";
import type { Tariff, Version } from "./schema";

export interface Finding {
  level: "error" | "warning";
  /** The charge, fee or policy, as the tariff names and numbers it. */
  where: string;
  message: string;
}

/** Each size's capacity against a 5/8 meter's, for a tariff that lists none of its own. */
const USUAL_EQUIVALENTS: Record<string, Figure> = {
  "5/8": "1",
  "3/4": "1.5",
  "1": "2.5",
  "1-1/2": "5",
  "2": "8",
  "3": "15",
  "4": "25",
  "6": "50",
  "8": "80",
  "10": "115",
  "12": "215",
};
const RATIO_TOLERANCE = 0.02;

const named = ({ term, section }: { term: string; section: string }) => `${term}, §${section}`;

/** Each run of figures by meter size that a value holds, smallest meter first. */
function sizeTables(value: Value): [size: string, figure: Figure][][] {
  const tables = new Map<string, [string, Figure][]>();
  for (const attributes of combinations([value])) {
    const { meter_size: size = "", ...others } = attributes;
    const [figure, key] = [chosenFrom(value, attributes), JSON.stringify(others)];
    if (parseMeterSize(size) && typeof figure === "string")
      tables.set(key, [...(tables.get(key) ?? []), [size, figure]]);
  }
  return [...tables.values()].map((table) => table.sort(([a], [b]) => bySize(a, b)));
}

function* cheaperWhenLarger(table: [string, Figure][], where: string): Generator<Finding> {
  for (const [index, [size, figure]] of table.entries()) {
    const [smaller, before] = table[index - 1] ?? [];
    if (before && new Decimal(figure).lt(before)) {
      yield {
        level: "error",
        where,
        message: `A ${size}-inch meter pays ${dollars(figure)}, less than the ${dollars(before)} of a ${smaller}-inch one.`,
      };
    }
  }
}

/** Only where most sizes follow the ratios, since many tariffs are built another way. */
function* offRatio(
  table: [string, Figure][],
  equivalents: Record<string, Figure>,
  where: string,
): Generator<Finding> {
  const sized = table.flatMap(([size, figure]) =>
    equivalents[size]
      ? [
          {
            size,
            figure,
            units: equivalents[size],
            each: new Decimal(figure).div(equivalents[size]),
          },
        ]
      : [],
  );
  const isNear = (a: Decimal, b: Decimal) => a.minus(b).abs().lte(b.times(RATIO_TOLERANCE));
  const base = sized.find(
    ({ each }) =>
      sized.filter((other) => isNear(other.each, each)).length > Math.max(2, sized.length / 2),
  );
  for (const { size, figure, units, each } of sized) {
    // The two household sizes often share one price.
    const isHouseholdPrice = size === "3/4" && figure === table[0]?.[1];
    if (!base || isNear(each, base.each) || isHouseholdPrice) continue;
    const expected = `${units} × ${dollars(base.each.toDecimalPlaces(2))} is ${dollars(base.each.times(units).toDecimalPlaces(2))}`;
    yield {
      level: "warning",
      where,
      message: `A ${size}-inch meter pays ${dollars(figure)}, but most sizes follow their meter equivalents, by which ${expected}.`,
    };
  }
}

function* figureFindings(version: Version): Generator<Finding> {
  for (const item of [...version.charges, ...version.fees]) {
    const amount = "amount" in item && item.amount;
    for (const table of amount ? sizeTables(amount) : []) {
      yield* cheaperWhenLarger(table, named(item));
      if ("role" in item)
        yield* offRatio(table, version.meter_equivalents ?? USUAL_EQUIVALENTS, named(item));
    }
  }
}

function* chargeFindings(tariff: Tariff, { charges }: Version): Generator<Finding> {
  for (const charge of charges) {
    for (const message of kindOf(charge).warnings?.(charge, tariff) ?? [])
      yield { level: "warning", where: named(charge), message };
  }
  const onWater = charges.filter(isOnVolume).filter(isWaterRate);
  const [first] = onWater;
  const consequences = {
    main: "No charge prices the use on a main meter.",
    irrigation: "No charge prices the use on an irrigation meter, so an account with one is held.",
  };
  for (const use of ["main", "irrigation"] as const) {
    if (first && !onWater.some((charge) => metersPricedBy(charge).includes(use)))
      yield { level: "warning", where: named(first), message: consequences[use] };
  }

  const onMain = onWater.filter((charge) => metersPricedBy(charge).includes("main"));
  const isFor = (name: string) => (charge: Charge) =>
    (charge.when?.class?.includes(name) ?? true) &&
    !(charge.unless?.class?.includes(name) && Object.keys(charge.unless).length === 1);
  for (const name of tariff.classes) {
    const paysForWater = charges.some(
      (charge) => charge.service === "water" && isFor(name)(charge),
    );
    if (onMain[0] && paysForWater && !onMain.some(isFor(name)))
      yield {
        level: "warning",
        where: named(onMain[0]),
        message: `No charge prices the water that the ${spaced(name)} class uses.`,
      };
  }
  const general = onWater.find(({ meters }) => !meters);
  if (general && onWater.some((charge) => soleMeterUse(charge) === "irrigation"))
    yield {
      level: "warning",
      where: named(general),
      message:
        "It prices irrigation water too, which has a charge of its own. To bill that once, limit this to the main meter.",
    };
}

/** Texas's highest sales tax is 8.25%, and no state's is near this. */
const LIKELY_MOST_TAX = 15;

function* serviceFindings(version: Version): Generator<Finding> {
  for (const charge of version.charges)
    if (
      charge.role === "tax" &&
      charge.kind === "percent" &&
      highest(charge.percent) > LIKELY_MOST_TAX
    )
      yield {
        level: "warning",
        where: named(charge),
        message: `A tax of ${highest(charge.percent)}% is unusually high.`,
      };
  const { shutoff_for: shutoff, part_payments: payments } = version.policies;
  for (const [policy, services = [], term] of [
    [shutoff, shutoff?.services, "Shutoffs"],
    [payments, payments?.order, "Part payments"],
  ] as const) {
    const stranger = services.find(
      (service) => !version.charges.some((charge) => charge.service === service),
    );
    if (policy && stranger)
      yield {
        level: "warning",
        where: named({ ...policy, term }),
        message: `It names ${stranger}, which has no charge.`,
      };
  }
}

const highest = (value: Value) =>
  Math.max(
    ...combinations([value]).map((attributes) => Number(chosenFrom(value, attributes)) || 0),
  );

const FEE_CAPS: Partial<Record<FeeKind, [most: number, rule: string]>> = {
  deposit: [50, "16 TAC §24.159"],
  reconnect_nonpayment: [25, "16 TAC §24.167"],
  meter_test: [25, "16 TAC §24.169"],
};

/** These bind investor-owned utilities. A member-owned one is governed by its board. */
function* overTexasCaps({ fees, policies }: Version): Generator<Finding> {
  const error = (where: string, message: string): Finding => ({ level: "error", where, message });
  for (const fee of fees) {
    const [most, rule] = FEE_CAPS[fee.kind] ?? [];
    const isForHomes = fee.kind !== "deposit" || applies(fee, { class: "residential" });
    if (most && isForHomes && "amount" in fee && fee.amount && highest(fee.amount) > most) {
      yield error(
        named(fee),
        `${dollars(String(highest(fee.amount)))} is over the Texas cap of ${dollars(String(most))} (${rule}).`,
      );
    }
    if (fee.basis === "months_of_bills" && fee.months > 2)
      yield error(
        named(fee),
        "A deposit is at most a sixth of a year's bills, or 2 months (16 TAC §24.159).",
      );
  }
  const { late_fee: late, due_date: due, disconnection } = policies;
  const [percent, least] = [Number(late?.percent ?? 0), Number(late?.at_least ?? 0)];
  if (late && (percent > 10 || least > 5 || (percent > 0 && least > 0))) {
    yield error(
      `Late fee, §${late.section}`,
      "Texas allows either up to $5.00 or up to 10%, and not the larger of two (16 TAC §24.165(c)).",
    );
  }
  if (due.days < 16 || due.state_agency_days < 30)
    yield error(
      `Due date, §${due.section}`,
      "Texas allows at least 16 days to pay, and 30 for a state agency (16 TAC §24.165(b)).",
    );
  if (disconnection.notice_days < 10)
    yield error(
      `Disconnection, §${disconnection.section}`,
      "Texas requires at least 10 days' notice (16 TAC §24.167).",
    );
}

const ASSESSMENTS = {
  investor: ["1", "an investor-owned utility"],
  member: ["0.5", "a member-owned corporation"],
  public: ["0.5", "a district (a city owes none)"],
} as const;

function* assessmentFindings({ ownership }: Tariff, { charges }: Version): Generator<Finding> {
  const [percent, owner] = ASSESSMENTS[ownership];
  const rule = `The state's assessment is ${percent}% for ${owner} (30 TAC §291.76).`;
  const charge = charges.find(({ role }) => role === "assessment");
  if (!charge && ownership !== "public")
    yield { level: "warning", where: "Regulatory assessment", message: `None is billed. ${rule}` };
  if (charge && (charge.kind !== "percent" || highest(charge.percent) !== Number(percent))) {
    yield {
      level: "error",
      where: named(charge),
      message: `${charge.kind === "percent" ? `It is ${highest(charge.percent)}%.` : "It is not a percentage."} ${rule}`,
    };
  }
}

export function checkTariff(tariff: Tariff, version: Version): Finding[] {
  const seasonless = Object.values(tariff.attributes).filter(
    ({ follows, months = {} }) =>
      follows === "month" && new Set(Object.values(months).flat()).size < 12,
  );
  return [
    ...figureFindings(version),
    ...chargeFindings(tariff, version),
    ...serviceFindings(version),
    ...(tariff.texas && tariff.ownership === "investor" ? overTexasCaps(version) : []),
    ...(tariff.texas ? assessmentFindings(tariff, version) : []),
    ...seasonless.map(({ label }): Finding => ({
      level: "warning",
      where: label.en,
      message: "Not every month is given a value, so bills for the others are held.",
    })),
    ...Object.entries(version.refused).map(([name, why]): Finding => ({
      level: "warning",
      where: sentenceCase(name),
      message: `This class is not priced. ${why}`,
    })),
  ];
}

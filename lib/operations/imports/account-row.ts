import { z } from "zod";
import { Refusal } from "@/lib/core/refusal";
import {
  type CustomerDetails,
  type NewLocation,
  refuseIfNeedsMeter,
} from "@/lib/operations/service/open";
import type { Office } from "@/lib/platform/office/office";
import { type Cells, orRefuse } from "@/lib/platform/tables/cells";
import { questionsFor, readAnswers, readServices } from "@/lib/rates/inputs";
import { questionsOf } from "@/lib/rates/questions";
import type { Attributes } from "@/lib/rates/terms/attributes";
import { METER_USES, type MeterUse } from "@/lib/rates/terms/vocabulary";
import type { EarlierDeposit } from "@/lib/records/deposits/held";
import { type MeterToSet, MOST_DIALS } from "@/lib/records/meters/placements";
import { refuseIfFuture } from "./importer";
import { hasBothSides, registerSerial, sideIn } from "./registers";

// What one row of the accounts file says.

export function customerIn(cells: Cells): CustomerDetails {
  const email = cells.optional("email");
  if (email && !z.email({ pattern: z.regexes.unicodeEmail }).safeParse(email).success) {
    throw new Refusal(`"${email}" is not an email address.`, "email");
  }
  const paperless =
    cells.maybe("paperless", (field) => cells.choice(field, ["yes", "no"])) === "yes";
  if (paperless && !email)
    throw new Refusal("A paperless account needs an email address.", "email");
  const languages = { english: "en", spanish: "es", español: "es" } as const;
  return {
    name: cells.text("name"),
    email,
    phone: cells.optional("phone"),
    mailingAddress: cells.optional("mailing_address"),
    language: cells.maybe("language", (field) => cells.choice(field, ["en", "es"], languages)),
    paperless,
  };
}

function depositsIn(office: Office, cells: Cells): EarlierDeposit[] {
  return (["deposit", "membership"] as const).flatMap((kind) => {
    const cents = cells.maybe(kind, cells.cents);
    if (!cents) return [];
    if (cents < 0) throw new Refusal(`A ${kind} cannot be less than $0.00.`, kind);
    const dateField = kind === "deposit" ? "deposit_date" : "last_read_date";
    if (!cells.optional(dateField))
      throw new Refusal("A deposit needs its date, from which interest runs.", dateField);
    return [{ kind, cents, paidOn: refuseIfFuture(office, cells.date(dateField), dateField) }];
  });
}

export const meterUseIn = (cells: Cells): MeterUse =>
  cells.maybe("meter_use", (field) =>
    cells.choice(field, METER_USES, { sprinkler: "irrigation", domestic: "main" }),
  ) ?? "main";

export function serialIn(cells: Cells, notes: ReadonlySet<string>): string | undefined {
  const [serial, side] = [cells.optional("meter"), sideIn(cells)];
  return serial && side && hasBothSides(cells, notes) ? registerSerial(serial, side) : serial;
}

/** A row with no size, reading or serial has no meter. */
export function meterIn(
  { utility, version }: Office,
  cells: Cells,
  notes: ReadonlySet<string>,
): MeterToSet | undefined {
  const use = meterUseIn(cells);
  if (
    use === "main" &&
    !["meter_size", "last_reading", "meter"].some((field) => cells.optional(field))
  )
    return undefined;
  const question = questionsOf(utility.tariff, version).filter(({ name }) => name === "meter_size");
  const { meter_size: size = "" } = orRefuse(
    readAnswers(question, { meter_size: cells.optional("meter_size") }),
  );
  const multiplier = cells.maybe("multiplier", cells.quantity);
  if (multiplier === "0") throw new Refusal("A multiplier of 0 would bill nothing.", "multiplier");
  return {
    serial: serialIn(cells, notes),
    size,
    dials: cells.maybe("dials", (field) => cells.whole(field, 1, MOST_DIALS)),
    multiplier,
    reading: cells.quantity("last_reading"),
    use,
  };
}

function answersIn(office: Office, cells: Cells): Attributes {
  const { tariff } = office.utility;
  const all = questionsOf(tariff, office.version).filter(
    ({ name }) => name === "class" || (tariff.attributes[name] && !tariff.attributes[name].follows),
  );
  const typed = Object.fromEntries(all.map(({ name }) => [name, cells.optional(name)]));
  const needed = questionsFor(tariff, office.version, typed).map(({ name }) => name);
  const questions = all.filter(
    (question) => question.default || typed[question.name] || needed.includes(question.name),
  );
  return orRefuse(readAnswers(questions, typed));
}

export function accountIn(office: Office, cells: Cells, notes: ReadonlySet<string>) {
  const meter = meterIn(office, cells, notes);
  const { class: kind = "", ...attributes } = answersIn(office, cells);
  const services = orRefuse(readServices(office.version, cells.optional("services")));
  if (!meter)
    refuseIfNeedsMeter(
      office,
      { attributes: { ...attributes, class: kind }, services },
      "meter_size",
    );
  const location = {
    address: cells.text("service_address"),
    attributes,
    route: cells.optional("route"),
    sequence: cells.maybe("sequence", (field) => cells.whole(field, 0, 1e9)),
    readingDay: cells.maybe("reading_day", (field) => cells.whole(field, 1, 31)),
    meter,
  } satisfies NewLocation;
  // A reading day belongs to a route, so without one the day names it.
  if (location.readingDay) location.route ??= `Day ${location.readingDay}`;

  return {
    number: cells.text("account"),
    customer: customerIn(cells),
    location,
    class: kind,
    services,
    openedOn: refuseIfFuture(office, cells.date("last_read_date"), "last_read_date"),
    isNewService: false,
    openingCents: cells.maybe("balance", cells.cents) ?? 0,
    held: depositsIn(office, cells),
  };
}

export type IncomingAccount = ReturnType<typeof accountIn>;

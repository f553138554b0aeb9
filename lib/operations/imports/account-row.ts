import { Refusal } from "@/lib/core/refusal";
import { type NewLocation, refuseIfNeedsMeter } from "@/lib/operations/service/open";
import type { Office } from "@/lib/platform/office/office";
import { type Cells, orRefuse } from "@/lib/platform/tables/cells";
import { questionsFor, readAnswers, readServices } from "@/lib/rates/inputs";
import { kindOf, type Charge } from "@/lib/rates/kinds/registry";
import { questionsOf } from "@/lib/rates/questions";
import type { Version } from "@/lib/rates/tariff/schema";
import { priceForEach, type Attributes } from "@/lib/rates/terms/attributes";
import { isPiped, METER_USES, type MeterUse, type Service } from "@/lib/rates/terms/vocabulary";
import { servicesOf } from "@/lib/rates/versions";
import { type MeterToSet, MOST_DIALS } from "@/lib/records/meters/placements";
import { customerIn, emailsIn, serviceAddressIn } from "./account-contact";
import { codeFieldOf, takesField } from "./account-fields";
import { agedAsOf, bankDraftIn, depositsIn, openingPartsIn } from "./account-money";
import { refuseIfFuture, unlessPlaceholder, type FileFacts } from "./importer";
import { hasBothSides, registerSerial, sideIn } from "./registers";

// What one row of the accounts file says.

const STATUSES = {
  a: "open",
  o: "open",
  act: "open",
  active: "open",
  current: "open",
  yes: "open",
  y: "open",
  f: "closed",
  final: "closed",
  finaled: "closed",
  final_billed: "closed",
  i: "closed",
  inactive: "closed",
  terminated: "closed",
  no: "closed",
  n: "closed",
} as const;

export const meterUseIn = (cells: Cells): MeterUse =>
  cells.maybe("meter_use", (field) =>
    cells.choice(field, METER_USES, { sprinkler: "irrigation", domestic: "main" }),
  ) ?? "main";

export function serialIn(cells: Cells, notes: ReadonlySet<string>): string | undefined {
  const [serial, side] = [
    unlessPlaceholder(cells, "meter")?.replace(/^(\d+)\.0$/, "$1"),
    sideIn(cells),
  ];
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
    !cells.optional("last_reading") &&
    !["meter_size", "meter"].some((field) => unlessPlaceholder(cells, field))
  )
    return undefined;
  const question = questionsOf(utility.tariff, version).filter(({ name }) => name === "meter_size");
  const { meter_size: size = "" } = orRefuse(
    readAnswers(question, { meter_size: cells.meterSize("meter_size") }),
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

/** Those whose column of rate codes has one for this row. */
export const codedServices = ({ version }: Office, cells: Cells) =>
  servicesOf(version).filter(
    (service) => cells.given(codeFieldOf(service)) && cells.optional(takesField(service)) !== "no",
  );

/** Garbage with no cart is no garbage. */
function isCountedAsNone({ charges }: Version, service: Service, attributes: Attributes): boolean {
  const own = charges.filter((charge) => charge.service === service && !kindOf(charge).restsOn);
  const isNone = (charge: Charge) => {
    const count =
      charge.kind === "per_item"
        ? charge.count
        : charge.kind === "fixed" &&
          typeof charge.amount !== "string" &&
          "formula" in charge.amount &&
          priceForEach(charge.amount)?.count;
    return !!count && attributes[count] === "0";
  };
  return !isPiped(service) && own.length > 0 && own.every(isNone);
}

function servicesIn(office: Office, cells: Cells, attributes: Attributes): Service[] | undefined {
  const { version } = office;
  const [listed, offered] = [cells.optional("services"), servicesOf(version)];
  if (listed || offered.length < 2) return orRefuse(readServices(version, listed));
  const coded = codedServices(office, cells);
  const taken = offered.filter((service) =>
    codeFieldOf(service) in cells.mapping.columns
      ? coded.includes(service)
      : !isCountedAsNone(version, service, attributes),
  );
  if (taken.length === 0 && !isClosed(cells))
    throw new Refusal("By its rate codes, this account takes no service.", "services");
  return taken.length === offered.length || taken.length === 0 ? undefined : taken;
}

export const isClosed = (cells: Cells) =>
  cells.maybe("status", (field) => cells.choice(field, ["open", "closed"], STATUSES)) ===
    "closed" ||
  cells.maybe("is_closed", (field) => cells.choice(field, ["yes", "no"])) === "yes" ||
  (!!unlessPlaceholder(cells, "closed_date") && !!cells.date("closed_date"));

function notesIn(cells: Cells): string | undefined {
  const others = emailsIn(cells).slice(1);
  const notes = [cells.optional("notes"), others.length > 0 && `Other email: ${others.join(", ")}`];
  return notes.filter(Boolean).join("\n") || undefined;
}

/** A closed account is billed no more, so it may come without a meter or a last read. */
export function accountIn(office: Office, cells: Cells, file: FileFacts, hasOwnMeter: boolean) {
  const closed = isClosed(cells);
  const isMeterLeft =
    closed && !(hasOwnMeter && cells.optional("last_reading") && cells.optional("meter_size"));
  const meter = isMeterLeft ? undefined : meterIn(office, cells, file.notes);
  const { class: kind = "", ...attributes } = answersIn(office, cells);
  const services = servicesIn(office, cells, attributes);
  if (!meter && !closed)
    refuseIfNeedsMeter(
      office,
      { attributes: { ...attributes, class: kind }, services },
      "meter_size",
    );
  const location = {
    address: serviceAddressIn(cells),
    attributes,
    route: cells.optional("route"),
    sequence: cells.maybe("sequence", (field) => cells.whole(field, 0, 1e9)),
    readingDay: cells.maybe("reading_day", (field) => cells.whole(field, 1, 31)),
    meter,
  } satisfies NewLocation;
  // A reading day belongs to a route, so without one the day names it.
  if (location.readingDay) location.route ??= `Day ${location.readingDay}`;

  const readOn = closed ? cells.maybe("last_read_date", cells.date) : cells.date("last_read_date");
  const openedOn = refuseIfFuture(office, readOn ?? agedAsOf(office, file), "last_read_date");
  const customer = customerIn(cells);
  return {
    number: cells.text("account"),
    customer,
    location,
    class: kind,
    services,
    openedOn,
    closedOn: closed ? openedOn : undefined,
    isNewService: false,
    notes: notesIn(cells),
    opening: openingPartsIn(office, cells, file, openedOn),
    held: depositsIn(office, cells, file, openedOn),
    draft: closed ? undefined : bankDraftIn(office, cells, customer.name),
  };
}

export type IncomingAccount = ReturnType<typeof accountIn>;

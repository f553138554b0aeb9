import { z } from "zod";
import { Refusal } from "@/lib/core/refusal";
import { addAlias } from "@/lib/operations/payments/unmatched";
import { openAccount, type CustomerDetails, type NewLocation } from "@/lib/operations/service/open";
import type { Office } from "@/lib/platform/office/office";
import { orRefuse, type Cells } from "@/lib/platform/tables/cells";
import type { Field } from "@/lib/platform/tables/mapping";
import { questionsFor, readAnswers } from "@/lib/rates/inputs";
import { questionsOf } from "@/lib/rates/questions";
import type { Service } from "@/lib/rates/terms/vocabulary";
import { servicesOf } from "@/lib/rates/versions";
import { accountByNumber, type Account } from "@/lib/records/accounts/find";
import { heldFor, type EarlierDeposit } from "@/lib/records/deposits/held";
import { entriesOf } from "@/lib/records/ledger/balances";
import { checkMeter, MOST_DIALS, placementsAt } from "@/lib/records/meters/placements";
import { findRoute } from "@/lib/records/meters/routes";
import { ACCOUNT_FIELD, attributeFields, refuseIfFuture, type Importer } from "./importer";

const FIELDS: Field[] = [
  ACCOUNT_FIELD,
  { name: "name", label: "Customer name", aliases: ["customer", "account name"], required: true },
  {
    name: "service_address",
    label: "Service address",
    aliases: ["address", "location"],
    required: true,
  },
  { name: "meter_size", label: "Meter size", aliases: ["size"], required: true },
  { name: "class", label: "Class", aliases: ["cust class", "customer class", "rate class"] },
  {
    name: "last_read_date",
    label: "Last read date",
    aliases: ["previous read date", "read date"],
    required: true,
  },
  {
    name: "last_reading",
    label: "Last reading",
    aliases: ["last read", "previous reading", "reading"],
    required: true,
  },
  {
    name: "balance",
    label: "Opening balance",
    aliases: ["balance due", "current balance", "amount due"],
  },
  { name: "deposit", label: "Deposit held", aliases: ["deposit amount"] },
  { name: "deposit_date", label: "Date of the deposit" },
  { name: "membership", label: "Membership held", aliases: ["membership fee"] },
  {
    name: "old_account",
    label: "Number in an earlier system",
    aliases: ["old account no", "legacy account"],
  },
  { name: "meter", label: "Meter serial", aliases: ["serial", "serial no", "meter no"] },
  { name: "dials", label: "Dials", aliases: ["no of dials", "digits"] },
  { name: "multiplier", label: "Multiplier", aliases: ["meter multiplier", "mult"] },
  { name: "route", label: "Route", aliases: ["book"] },
  { name: "sequence", label: "Order on the route", aliases: ["seq"] },
  { name: "reading_day", label: "Route's reading day" },
  { name: "services", label: "Services", aliases: ["service"] },
  { name: "mailing_address", label: "Mailing address", aliases: ["billing address"] },
  { name: "email", label: "Email", aliases: ["email address"] },
  { name: "phone", label: "Phone", aliases: ["phone no", "telephone"] },
  { name: "language", label: "Language" },
  { name: "paperless", label: "Paperless" },
];

function customerIn(cells: Cells): CustomerDetails {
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

function servicesIn({ version }: Office, cells: Cells): Service[] | undefined {
  const typed = cells.optional("services")?.toLowerCase();
  if (!typed || typed === "both") return undefined;
  const offered = servicesOf(version);
  const words = typed.split(/\W+/).filter((word) => word && word !== "and");
  const services = offered.filter((service) => words.includes(service));
  if (services.length > 0 && services.length === words.length) return services;
  throw new Refusal(
    `"${typed}" is not among the tariff's services: ${offered.join(", ")}.`,
    "services",
  );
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

function accountIn(office: Office, cells: Cells) {
  const { tariff } = office.utility;
  const all = questionsOf(tariff, office.version).filter(
    ({ name }) => !tariff.attributes[name]?.follows,
  );
  const typed = Object.fromEntries(all.map(({ name }) => [name, cells.optional(name)]));
  const needed = questionsFor(tariff, office.version, typed).map(({ name }) => name);
  const questions = all.filter(
    (question) =>
      question.name === "meter_size" ||
      question.default ||
      typed[question.name] ||
      needed.includes(question.name),
  );
  const {
    meter_size: size = "",
    class: kind,
    ...attributes
  } = orRefuse(readAnswers(questions, typed));
  const multiplier = cells.maybe("multiplier", cells.quantity);
  if (multiplier === "0") throw new Refusal("A multiplier of 0 would bill nothing.", "multiplier");

  const location = {
    address: cells.text("service_address"),
    attributes,
    route: cells.optional("route"),
    sequence: cells.maybe("sequence", (field) => cells.whole(field, 0, 1e9)),
    readingDay: cells.maybe("reading_day", (field) => cells.whole(field, 1, 31)),
    meter: {
      serial: cells.optional("meter"),
      size,
      dials: cells.maybe("dials", (field) => cells.whole(field, 1, MOST_DIALS)),
      multiplier,
      reading: cells.quantity("last_reading"),
    },
  } satisfies NewLocation;
  // A reading day belongs to a route, so without one the day names it.
  if (location.readingDay) location.route ??= `Day ${location.readingDay}`;
  return {
    number: cells.text("account"),
    customer: customerIn(cells),
    location,
    class: kind ?? "",
    services: servicesIn(office, cells),
    openedOn: refuseIfFuture(office, cells.date("last_read_date"), "last_read_date"),
    isNewService: false,
    openingCents: cells.maybe("balance", cells.cents) ?? 0,
    held: depositsIn(office, cells),
  };
}

type Incoming = ReturnType<typeof accountIn>;

/** An import never edits an account, so a row that disagrees with one is handed back. */
function refuseIfDifferent(office: Office, account: Account, incoming: Incoming): void {
  const [meter] = placementsAt(office, account.locationId);
  const opening = entriesOf(office, account.id).find(({ kind }) => kind === "opening_balance");
  const { location } = incoming;
  const differs = {
    name: account.name !== incoming.customer.name,
    service_address: account.address !== location.address,
    class: account.class !== incoming.class,
    meter_size: meter?.size !== location.meter.size,
    multiplier: meter?.multiplier !== (location.meter.multiplier ?? "1"),
    last_read_date: account.openedOn !== incoming.openedOn,
    last_reading: meter?.firstReading !== location.meter.reading,
    balance: (opening?.cents ?? 0) !== incoming.openingCents,
    ...Object.fromEntries(
      incoming.held.map(({ kind, cents }) => [
        kind,
        !heldFor(office, account.id).some(
          (held) => held.kind === kind && held.charge.cents === cents,
        ),
      ]),
    ),
  };
  const attributes = Object.entries(location.attributes).map(
    ([name, value]) => [name, account.attributes[name] !== value] as const,
  );
  const [field] = [...Object.entries(differs), ...attributes].find(([, differs]) => differs) ?? [];
  if (field) {
    const why = `Account ${account.number} already exists, with a different value here.`;
    throw new Refusal(`${why} Change it on the account's page.`, field);
  }
}

export const accountsImporter: Importer = {
  title: "Accounts",
  description: "Your existing customers, each with a meter, its last read and an opening balance.",
  fields: (office) => [...FIELDS, ...attributeFields(office)],
  dateFields: ["last_read_date", "deposit_date"],
  begin: (office) => (cells) => {
    const incoming = accountIn(office, cells);
    const { number, location } = incoming;
    const { meter, route, readingDay } = location;
    const claim = (about: string, value: unknown) => ({
      key: about,
      about,
      value: JSON.stringify(value),
    });
    const claims = [claim(`account ${number}`, incoming)];
    if (meter.serial) claims.push(claim(`the account of meter ${meter.serial}`, number));
    if (readingDay) claims.push(claim(`the reading day of route ${route}`, readingDay));

    const existing = accountByNumber(office, number);
    if (existing) {
      refuseIfDifferent(office, existing, incoming);
      return { claims };
    }
    const routeDay = route && findRoute(office, route)?.readingDay;
    if (readingDay && routeDay && routeDay !== readingDay) {
      throw new Refusal(`Route ${route} is read on day ${routeDay}.`, "reading_day");
    }
    checkMeter(office, meter, { reading: "last_reading", serial: "meter" });
    const alias = cells.optional("old_account");
    if (alias) claims.push(claim(`the account once numbered ${alias}`, number));
    const write = () => {
      const id = openAccount(office, incoming);
      if (alias) addAlias(office, alias, id);
    };
    return { claims, cents: incoming.openingCents, write };
  },
};

import { LANGUAGE_NAMES, LOCALES } from "@/lib/core/locales";
import type { Office } from "@/lib/platform/office/office";
import type { Field } from "@/lib/platform/tables/mapping";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import { METER_USES, type Service } from "@/lib/rates/terms/vocabulary";
import { servicesOf } from "@/lib/rates/versions";
import { ACCOUNT_FIELD, attributeFields, choicesOf } from "./importer";
import { REGISTER_FIELD } from "./registers";

// The columns of an accounts file, under the headings that old billing programs give them.

const named = (name: string, label: string, aliases: string, more: Partial<Field> = {}): Field => ({
  name,
  label,
  aliases: aliases.split(", ").filter(Boolean),
  ...more,
});

const [identifier, date, money] = [
  { kind: "identifier" },
  { kind: "date" },
  { kind: "money" },
] as const;
const required = true;

/** Every way of putting one of the first words before one of the second. */
const each = (firsts: string, seconds: string) =>
  firsts
    .split(" ")
    .flatMap((first) => seconds.split(", ").map((second) => `${first} ${second}`))
    .join(", ");

const [SERVICE, MAILING] = ["service svc serv property premise", "mailing mail billing bill"];

function releasedFields({ utility, version }: Office): Field[] {
  return [
    ACCOUNT_FIELD,
    named(
      "name",
      "Customer name",
      "customer, account name, cust name, full name, business name, company",
      { required, unless: ["last_name"] },
    ),
    named(
      "service_address",
      "Service address",
      `${each(SERVICE, "address, addr, street, location")}, address, location, street address, street, street name`,
      { required },
    ),
    named("meter_size", "Meter size", "size, mtr size", {
      required,
      choices: choicesOf("meter_size", version.meter_sizes),
    }),
    named(
      "class",
      "Type of customer",
      "cust class, customer class, rate class, customer type, account type",
      { choices: choicesOf("class", utility.tariff.classes) },
    ),
    named(
      "last_read_date",
      "Last read date",
      "read date, reading date, date read, last reading date, previous read date, prev read date",
      {
        ...date,
        required,
        preferred: each("current this new", "read date, reading date, date").split(", "),
      },
    ),
    named(
      "last_reading",
      "Last reading",
      "last read, reading, meter reading, previous reading, prev reading, prev read",
      {
        kind: "volume",
        required,
        preferred: each("current this new", "reading, read").split(", "),
      },
    ),
    named(
      "balance",
      "Total due",
      "total balance, total amount due, total owed, balance due, amount due, amt due, account balance, ending balance, opening balance",
      money,
    ),
    named(
      "deposit",
      "Deposit held",
      "deposit amount, deposit amt, dep amt, dep amount, deposit balance, meter deposit",
      money,
    ),
    named("deposit_date", "Date of the deposit", "dep date, deposit paid", date),
    named("membership", "Membership held", "membership fee", money),
    named(
      "old_account",
      "Number in an earlier system",
      "old account no, legacy account",
      identifier,
    ),
    named(
      "meter",
      "Meter serial",
      "serial, serial no, meter no, meter id, meter serial no",
      identifier,
    ),
    named("meter_use", "What the meter is for", "", {
      choices: choicesOf("meter_use", METER_USES),
    }),
    REGISTER_FIELD,
    named("dials", "Dials", "no of dials, digits"),
    named("multiplier", "Multiplier", "meter multiplier, mult"),
    named("route", "Route", "book, route no, book no, rte"),
    named("sequence", "Order on the route", "seq, seq no, sequence no, read seq, walk order"),
    named("reading_day", "Route's reading day", ""),
    named("services", "Services", "service"),
    named(
      "mailing_address",
      "Mailing address",
      `${each(MAILING, "address, addr, street, address 1, addr 1")}, bill to, mail to`,
    ),
    named("email", "Email", "email address"),
    named("phone", "Phone", "phone no, telephone, home phone, phone 1, cell phone", identifier),
    named("language", "Language", "", {
      choices: LOCALES.map((value) => ({ value, label: LANGUAGE_NAMES[value] })),
    }),
    named("paperless", "Paperless", "", { choices: choicesOf("paperless", ["yes", "no"]) }),
  ];
}

/** Each part of a balance, and the fewest days old that its heading makes it. */
export const AGES = {
  over_120: 121,
  over_90: 91,
  over_60: 61,
  over_30: 31,
  past_due: 31,
  days_1_to_30: 1,
  current: 0,
};

const olderThan = (days: number, more = "") =>
  named(
    `over_${days}`,
    `Over ${days} days`,
    `${days} days, ${days} day, ${days}+, ${days}+ days, ${days + 1}+, ${days + 1}-${days + 30}, ${days + 1}-${days + 30} days, ${days + 1} to ${days + 30}, past ${days}, bal ${days}, ${more}`,
    money,
  );

const FURTHER_FIELDS: Field[] = [
  named("first_name", "First name", "first, given name, fname"),
  named("last_name", "Last name", "surname, family name, lname"),
  named(
    "house_number",
    "Service address: house number",
    `${each(SERVICE, "no")}, house no, house, street no`,
  ),
  named(
    "apartment",
    "Service address: apartment or lot",
    `apt, apt no, ${each(SERVICE, "apt, unit, address 2")}`,
  ),
  named("service_city", "Service address: city", each(SERVICE, "city")),
  named("service_state", "Service address: state", each(SERVICE, "state")),
  named("service_zip", "Service address: ZIP code", each(SERVICE, "zip, zip code")),
  named("mailing_address_2", "Mailing address: second line", each(MAILING, "address 2, addr 2")),
  named("mailing_city", "Mailing address: city", each(MAILING, "city")),
  named("mailing_state", "Mailing address: state", each(MAILING, "state, st")),
  named("mailing_zip", "Mailing address: ZIP code", each(MAILING, "zip, zip code")),
  named("status", "Open or closed", "account status, acct status, stat, active", {
    choices: choicesOf("status", ["open", "closed"]),
  }),
  named("is_closed", "Closed, yes or no", "closed, inactive, finaled"),
  named(
    "closed_date",
    "Day it closed",
    "close date, date closed, final date, final bill date, move out date, inactive date, termination date",
    date,
  ),
  named("less_credit", "A credit to take off the total", "", money),
  named(
    "current",
    "Current charges due",
    "current balance, current due, current bal, current amount, 0-30, 0-30 days",
    money,
  ),
  named("days_1_to_30", "1 to 30 days", "1-30, 1-30 days", money),
  named(
    "past_due",
    "Past due, of no stated age",
    "past due balance, past due amount, past due amt, arrears",
    money,
  ),
  olderThan(30),
  olderThan(60),
  olderThan(90),
  olderThan(120),
  named("balance_date", "Day that the ages are as of", "aging date, as of", date),
  named(
    "routing",
    "Bank draft: routing number",
    "routing no, bank routing, bank routing no, aba, aba no, draft aba, draft routing, transit no",
    identifier,
  ),
  named(
    "bank_account",
    "Bank draft: account number",
    "bank account no, bank acct, bank acct no, draft acct, draft acct no, draft account",
    { ...identifier, isSecret: true },
  ),
  named("bank_account_type", "Bank draft: checking or savings", "bank acct type, draft type", {
    choices: choicesOf("type", ["checking", "savings"]),
  }),
  named("notes", "Notes for staff", "note, comments, comment, memo, remarks", { longest: 5000 }),
  named("rate_code", "A rate or other code", "rate", { kind: "code" }),
];

const SHORT_NAMES: Partial<Record<Service, string>> = {
  water: "wtr",
  sewer: "swr",
  garbage: "garb trash refuse sanitation",
  stormwater: "storm",
};

export const codeFieldOf = (service: Service) => `${service}_code`;

/** In a code's meaning, says that an account with this code does not take the service after all. */
export const takesField = (service: Service) => `takes_${service}`;

export function accountFields(office: Office): Field[] {
  const attributes = attributeFields(office);
  const codes = servicesOf(office.version).map((service) =>
    named(
      codeFieldOf(service),
      `${sentenceCase(service)} rate code`,
      each(`${service} ${SHORT_NAMES[service]}`, "rate, rate code, code"),
      { kind: "code" },
    ),
  );
  // A tariff's own attribute keeps its name and its heading.
  const further = [...FURTHER_FIELDS, ...codes].filter(
    ({ name }) => !attributes.some((own) => own.name === name),
  );
  return [...releasedFields(office), ...attributes, ...further];
}

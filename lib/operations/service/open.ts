import { and, eq, sql } from "drizzle-orm";
import { inserter } from "@/db/prepared";
import { accounts, customers, locations, type ServiceChange } from "@/db/schema";
import { addMonths } from "@/lib/core/calendar";
import { readableCode } from "@/lib/core/codes";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import { priceMonth } from "@/lib/rates/price";
import { attributesFor, personalAttributes } from "@/lib/rates/questions";
import { type Attributes, orUnpriceable, Unpriceable } from "@/lib/rates/terms/attributes";
import type { CustomerClass, Service } from "@/lib/rates/terms/vocabulary";
import { refByNumber, type Account } from "@/lib/records/accounts/find";
import { addNote } from "@/lib/records/accounts/notes";
import { type AccountTerms, termsOn } from "@/lib/records/accounts/terms";
import { bringInHeld, type EarlierDeposit } from "@/lib/records/deposits/held";
import { post } from "@/lib/records/ledger/post";
import { type MeterToSet, setMeter } from "@/lib/records/meters/placements";
import { routeNamed } from "@/lib/records/meters/routes";

export type CustomerDetails = Omit<typeof customers.$inferInsert, "id" | "utilityId">;

export interface NewLocation {
  address: string;
  attributes: Attributes;
  route?: string;
  readingDay?: number;
  sequence?: number;
  /** An unmetered account has none, nor has a new tap until it is connected. */
  meter?: MeterToSet;
}

export interface NewAccount {
  /** The next free number, if not given. */
  number?: string;
  /** New details, or the id of a customer or location that exists. */
  customer: CustomerDetails | number;
  location: NewLocation | number;
  class: CustomerClass;
  services?: Service[];
  serviceChanges?: ServiceChange[];
  openedOn: IsoDate;
  isNewService: boolean;
  isPending?: boolean;
  closedOn?: IsoDate;
  notes?: string;
  openingCents?: number;
  held?: EarlierDeposit[];
}

const FIRST_NUMBER = 10001;

const insertCustomer = inserter(customers);
const insertLocation = inserter(locations);
const insertAccount = inserter(accounts);

function nextNumber({ db, utility }: Office): string {
  const isNumeric = sql`${accounts.number} not glob '*[^0-9]*' and length(${accounts.number}) < 15`;
  const highest = db
    .select({ number: accounts.number })
    .from(accounts)
    .where(and(eq(accounts.utilityId, utility.id), isNumeric))
    .orderBy(sql`cast(${accounts.number} as integer) desc`)
    .get()?.number;
  return highest ? String(Number(highest) + 1).padStart(highest.length, "0") : String(FIRST_NUMBER);
}

function addLocation(office: Office, location: NewLocation, date: IsoDate): number {
  const { route, readingDay, meter, ...details } = location;
  const routeId = route ? routeNamed(office, route, readingDay) : null;
  const id = insertLocation(office.db, { ...details, utilityId: office.utility.id, routeId });
  if (meter) setMeter(office, id, date, meter);
  return id;
}

/** What the next customer at a location starts with: its services as they stand, without the last one's discount or donation. */
export function inheritedTerms(
  office: Office,
  previous: Account,
  day: IsoDate,
  answers: Attributes = {},
): Pick<NewAccount, "services" | "serviceChanges"> {
  const { tariff } = office.utility;
  const { services, attributes } = termsOn(previous, day);
  const afresh = personalAttributes(tariff, office.version).map(
    (name) => [name, answers[name] ?? tariff.attributes[name]?.default ?? ""] as const,
  );
  const own = Object.entries({ ...attributes, ...Object.fromEntries(afresh) }).filter(
    ([name, value]) => value !== previous.attributes[name],
  );
  return {
    services,
    serviceChanges: own.length > 0 ? [{ attributes: Object.fromEntries(own) }] : undefined,
  };
}

export function openAccount(office: Office, account: NewAccount): number {
  const { db, utility } = office;
  const {
    customer,
    location,
    openingCents,
    held = [],
    notes,
    number = nextNumber(office),
    ...terms
  } = account;
  if (refByNumber(office, number)) {
    throw new Refusal(`Account ${number} already exists.`, "number");
  }
  const accountId = insertAccount(db, {
    ...terms,
    utilityId: utility.id,
    number,
    billCode: readableCode(2),
    customerId:
      typeof customer === "number"
        ? customer
        : insertCustomer(db, { ...customer, utilityId: utility.id }),
    locationId:
      typeof location === "number" ? location : addLocation(office, location, terms.openedOn),
  });
  if (notes) addNote(office, accountId, { text: notes, isPinned: true });
  for (const deposit of held) bringInHeld(office, accountId, deposit);
  if (openingCents)
    postOpeningBalance(office, accountId, { date: terms.openedOn, cents: openingCents });
  return accountId;
}

/** What an account owed in another system, or some part of that. It falls due with the first bill that shows it. */
export function postOpeningBalance(
  office: Office,
  accountId: number,
  { date, cents }: { date: IsoDate; cents: number },
): void {
  post(office, { accountId, kind: "opening_balance", date }, [{ book: "opening_balances", cents }]);
}

/** Refuses to leave an account without a meter if the tariff could not then price it. */
export function refuseIfNeedsMeter(
  { utility, version, today }: Office,
  { attributes, services }: AccountTerms,
  field: string,
): void {
  const month = { start: today, end: addMonths(today, utility.tariff.billing_months) };
  const use = {
    usage: "0",
    unmetered: true,
    services,
    attributes: attributesFor(utility.tariff, month, attributes),
  };
  const priced = orUnpriceable(() => priceMonth(version, use));
  if (priced instanceof Unpriceable) throw new Refusal(priced.message, field);
}

// A customer's consent to texts. Nothing but its confirmation is sent to a number until its owner has confirmed it.
import { randomInt } from "node:crypto";
import { and, desc, eq, sql } from "drizzle-orm";
import { parsePhoneNumberFromString } from "libphonenumber-js";
import { accounts, textNumbers, textsReceived } from "@/db/schema";
import { addHours } from "@/lib/core/calendar";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import type { Office } from "@/lib/platform/office/office";
import { queueMessage, URGENCY } from "@/lib/platform/outbox/outbox";
import { recordEvent, type AccountEvent } from "@/lib/platform/timeline/events";
import { selectAccounts, type Account } from "./find";

export type TextNumber = typeof textNumbers.$inferSelect;

const HOURS_TO_CONFIRM = 24;

/** A United States number in E.164, if that is what was typed. */
export function parseMobile(typed: string): string | undefined {
  const parsed = parsePhoneNumberFromString(typed, { defaultCountry: "US", extract: false });
  return parsed?.isValid() && parsed.countryCallingCode === "1" && !parsed.ext
    ? parsed.number
    : undefined;
}

export const formatMobile = (number: string) =>
  parsePhoneNumberFromString(number)?.formatNational() ?? number;

export const textNumberOf = (
  { db }: Office,
  { customerId }: Pick<Account, "customerId">,
): TextNumber | undefined =>
  db.select().from(textNumbers).where(eq(textNumbers.customerId, customerId)).get();

/** A family may give one phone for several customers. */
export const customersTexted = ({ db, utility }: Office, number: string): TextNumber[] =>
  db
    .select()
    .from(textNumbers)
    .where(and(eq(textNumbers.utilityId, utility.id), eq(textNumbers.number, number)))
    .all();

export const accountsOfCustomer = ({ db, utility }: Office, customerId: number) =>
  selectAccounts(db, and(eq(accounts.utilityId, utility.id), eq(accounts.customerId, customerId)))
    .orderBy(accounts.id)
    .all();

/** Records the opt-in, and texts a code to the number. It takes the place of any number that the customer had. */
export function askForTexts(
  office: Office,
  account: Account,
  given: { number: string; wording: string; source?: string },
): void {
  const { db, utility, actor, clock } = office;
  if (!utility.settings.twilio) throw new ResidentRefusal("stale");
  const number = parseMobile(given.number);
  if (!number) throw new ResidentRefusal("mobile", "mobile");
  const code = String(randomInt(100_000, 1_000_000));
  const askedBy = [actor, given.source].filter(Boolean).join(", ");
  const row = {
    number,
    code,
    status: "unconfirmed",
    wording: given.wording,
    askedBy,
    askedAt: clock(),
    confirmedAt: null,
    stoppedAt: null,
  } as const;
  db.insert(textNumbers)
    .values({ ...row, customerId: account.customerId, utilityId: utility.id })
    .onConflictDoUpdate({ target: textNumbers.customerId, set: row })
    .run();
  queueMessage(
    office,
    "text",
    number,
    { kind: "confirm_number", accountId: account.id, code },
    { urgency: URGENCY.now },
  );
}

/** Each change is also on the timeline of each of the customer's accounts, where it stays if the number is replaced. */
function change(
  office: Office,
  { customerId, number }: TextNumber,
  changes: Partial<TextNumber>,
  event: AccountEvent,
): void {
  office.db.update(textNumbers).set(changes).where(eq(textNumbers.customerId, customerId)).run();
  for (const { id } of accountsOfCustomer(office, customerId))
    recordEvent(
      office,
      { accountId: id },
      { ...event, facts: { ...event.facts, lastFour: number.slice(-4) } },
    );
}

export const mayBeConfirmed = ({ clock }: Office, { status, askedAt }: TextNumber) =>
  status === "unconfirmed" && clock() < addHours(askedAt, HOURS_TO_CONFIRM);

export function startTexts(office: Office, row: TextNumber): void {
  change(
    office,
    row,
    { status: "on", confirmedAt: office.clock(), stoppedAt: null },
    { kind: "texts_started", note: row.wording },
  );
}

export function confirmTexts(office: Office, account: Account, code: string): void {
  const row = textNumberOf(office, account);
  if (row?.status === "on") return;
  if (!row || !mayBeConfirmed(office, row) || code.replace(/\D/g, "") !== row.code)
    throw new ResidentRefusal("textCode", "code");
  startTexts(office, row);
}

/** What is waiting for the number is dropped when its turn comes. */
export function stopTexts(office: Office, row: TextNumber, how: "by_text" | "asked"): void {
  // Only a phone that said STOP can say START. Consent that was withdrawn in another way must be given afresh.
  const confirmedAt = how === "by_text" ? row.confirmedAt : null;
  if (row.status !== "stopped")
    change(
      office,
      row,
      { status: "stopped", stoppedAt: office.clock(), confirmedAt },
      { kind: "texts_stopped", facts: { how } },
    );
}

const RECEIVED_SHOWN = 20;

export const latestTextsReceived = ({ db, utility }: Office) =>
  db
    .select()
    .from(textsReceived)
    .where(eq(textsReceived.utilityId, utility.id))
    .orderBy(desc(sql`rowid`))
    .limit(RECEIVED_SHOWN)
    .all();

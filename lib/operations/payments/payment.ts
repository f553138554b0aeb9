import { prepared } from "@/db/prepared";
import type { Entry } from "@/db/schema";
import { addMonths } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { PaymentMethod } from "@/lib/rates/terms/vocabulary";
import { entryWithKey, isRepeat, oppositeOf, post } from "@/lib/records/ledger/post";

export interface Payment {
  accountId: number;
  date: IsoDate;
  /** The day that it counts as received for a due date, if that is another. */
  countsOn?: IsoDate;
  cents: number;
  method: PaymentMethod;
  reference?: string;
  /** Charged to a card on top of the payment. It is booked apart, and pays nothing that is owed. */
  feeCents?: number;
  /** A payment with a key that was already used is not posted again. */
  key: string;
}

const firstDay = prepared(({ $client }) =>
  $client.prepare<[number], IsoDate>("select opened_on from accounts where id = ?").pluck(),
);

/** A payment from over a year before its account began has a mistyped year, and would undo late fees. */
export function checkPayment(
  { db }: Office,
  { accountId, date, cents }: Pick<Payment, "accountId" | "date" | "cents">,
): void {
  if (cents <= 0) throw new Refusal("A payment must be more than $0.00.", "amount");
  const openedOn = mustExist(firstDay(db).get(accountId));
  if (date < openedOn && date < addMonths(openedOn, -12))
    throw new Refusal(
      `${english.date(date)} is over a year before this account began, on ${english.date(openedOn)}. Check the year.`,
      "date",
    );
}

/** Returns its entry, which for a key that has been used is the earlier one. */
export function recordPayment(office: Office, payment: Payment): number {
  const { cents, feeCents = 0, ...entry } = payment;
  const { accountId, key } = payment;
  if (isRepeat(office, key, { accountId, kind: "payment", cents: -cents }))
    return mustExist(entryWithKey(office, key)).id;
  checkPayment(office, payment);
  return post(office, { kind: "payment", ...entry }, [
    { book: "cash", cents: -cents - feeCents },
    { book: "card_fees", cents: feeCents },
  ]);
}

/** The card fee that came with a payment. */
export const cardFeeWith = (office: Office, { id, method }: Entry) =>
  method === "card"
    ? 0 - (oppositeOf(office, id).find(({ book }) => book === "card_fees")?.cents ?? 0)
    : 0;

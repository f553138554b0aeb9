// Autopay by card, as far as our own records go. charges.ts does the talking to Stripe.
import type Stripe from "stripe";
import { and, eq, sql } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { cardCharges, mandates, type SavedCard } from "@/db/schema";
import { addDays, addMonths, earlier } from "@/lib/core/calendar";
import { secretToken } from "@/lib/core/codes";
import { mustExist } from "@/lib/core/invariant";
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import {
  DAYS_AFTER_OUR_FAULT,
  giveExtraTime,
  waitForNextCharge,
} from "@/lib/operations/collections/extra-time";
import { changeAccounts } from "@/lib/operations/collections/review";
import {
  enroll,
  markDrawn,
  stopAutopay,
  takeDraft,
  type DueDraft,
} from "@/lib/operations/payments/bank/autopay";
import { receiveOnline } from "@/lib/operations/payments/online";
import { agreedFee, LEAST_CARD_CENTS } from "@/lib/platform/office/card-fee";
import type { Office } from "@/lib/platform/office/office";
import { notify } from "@/lib/platform/timeline/events";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { noteChange } from "@/lib/records/ledger/changes";
import { ledgerKey } from "@/lib/records/ledger/keys";
import {
  announcedDrafts,
  autopayOf,
  isAutopay,
  type Mandate,
} from "@/lib/records/standing/autopay";
import { standingOf } from "@/lib/records/standing/standing";
import { linkIntent } from "./payments";

export type CardCharge = typeof cardCharges.$inferSelect;

/** Time to pay another way, with no penalty. */
const DAYS_AFTER_A_DECLINE = 5;
const DAYS_OF_WARNING = 45;

export const expiryOf = ({ card }: Stripe.PaymentMethod) =>
  `${mustExist(card).exp_year}-${String(card?.exp_month).padStart(2, "0")}`;

export interface CardAuthorization {
  card: SavedCard;
  brand: string;
  lastFour: string;
  wording: string;
  givenBy: string;
}

export function startCardAutopay(
  office: Office,
  account: Account,
  { brand, ...given }: CardAuthorization,
): void {
  const { db, utility, clock, today } = office;
  enroll(office, account, () =>
    db
      .insert(mandates)
      .values({
        ...given,
        utilityId: utility.id,
        accountId: account.id,
        kind: "autopay",
        channel: "web",
        type: "card",
        holder: sentenceCase(brand),
        routing: "",
        sealedNumber: "",
        givenAt: clock(),
        givenOn: today,
      })
      .returning()
      .get(),
  );
}

export const cardMandates = ({ db, utility }: Office): Mandate[] =>
  db
    .select()
    .from(mandates)
    .where(and(isAutopay(utility.id), eq(mandates.type, "card")))
    .all();

export const chargesUnderWay = ({ db, utility }: Office): CardCharge[] =>
  db
    .select()
    .from(cardCharges)
    .where(and(eq(cardCharges.utilityId, utility.id), sql`${cardCharges.status} = 'trying'`))
    .all();

/** For when the utility stops taking cards. */
export function endCardAutopay(office: Office, accountId: number): void {
  const [next] = announcedDrafts(office, accountId);
  stopAutopay(office, accountById(office, accountId), "cards_off");
  if (next)
    giveExtraTime(office, accountId, earlier(next.dueDate, office.today), DAYS_AFTER_OUR_FAULT);
}

const isTooSmall = ({ cents }: { cents: number }) => cents < LEAST_CARD_CENTS;

/**
 * Writes down the charge for an announced draft that is due: what is then owed, and never more than was
 * announced. The draft stays awaited until the charge is settled, so nothing is late meanwhile.
 */
export function beginCharge(office: Office, { id, accountId }: DueDraft): CardCharge | undefined {
  const { db, utility, clock } = office;
  return changeAccounts(office, () => {
    const draft = takeDraft(office, id, accountId);
    const mandate = autopayOf(office, { id: accountId });
    if (!draft || !mandate?.card) return undefined;
    const { dueDate } = draft;
    // One due date has one charge, and so one fee. A sum that is too small for a card goes with any other.
    const others = standingOf(office, { id: accountId }).drafts.filter(
      (other) => other.id !== id && other.draftOn <= office.today,
    );
    const along = others.filter((other) => other.dueDate === dueDate || isTooSmall(other));
    const cents = draft.cents + sumCents(along);
    if (isTooSmall({ cents }) && along.length < others.length) return undefined;
    if (isTooSmall({ cents })) {
      markDrawn(office, id);
      return void waitForNextCharge(office, accountId, dueDate);
    }
    const charge = {
      key: secretToken(),
      cents,
      feeCents: agreedFee(office, mandate.card, cents),
      dueDate,
      begunAt: clock(),
    };
    return db
      .insert(cardCharges)
      .values({
        ...charge,
        utilityId: utility.id,
        accountId,
        mandateId: mandate.id,
        status: "trying",
      })
      .returning()
      .get();
  });
}

/** Why a card was not charged. After `gone`, it never will be. */
export type Decline = "declined" | "needs_customer" | "gone";

export type ChargeResult =
  | { outcome: "paid"; intentId: string; paidOn: IsoDate }
  | { outcome: "declined"; why: Decline }
  | { outcome: "not_made" };

export const mandateOfCharge = ({ db }: Office, { mandateId }: CardCharge) =>
  mustExist(db.select().from(mandates).where(eq(mandates.id, mandateId)).get());

/** Records what came of a charge. A second process that learns the same changes nothing. */
export function settleCharge(office: Office, charge: CardCharge, result: ChargeResult): void {
  const { accountId, cents, feeCents, dueDate, key } = charge;
  changeAccounts(office, () => {
    const isOpen = and(eq(cardCharges.id, charge.id), eq(cardCharges.status, "trying"));
    if (
      office.db.update(cardCharges).set({ status: result.outcome }).where(isOpen).run().changes ===
      0
    )
      return;
    noteChange(office, accountId);
    if (result.outcome === "not_made") return;
    const account = accountById(office, accountId);
    const { id: mandateId, lastFour } = mandateOfCharge(office, charge);
    const isSameCard = autopayOf(office, account)?.id === mandateId;
    const [drawn, ...sameDay] = announcedDrafts(office, accountId).filter(
      (draft) => draft.dueDate === dueDate,
    );
    // A new card or bank account that has taken a declined one's place has its own try.
    if (drawn && (isSameCard || result.outcome === "paid"))
      for (const { id } of [drawn, ...sameDay.filter(({ draftOn }) => draftOn <= office.today)])
        markDrawn(office, id);
    if (result.outcome === "paid") {
      const payment = {
        cents,
        feeCents,
        date: result.paidOn,
        countsOn: dueDate,
        reference: `••••${lastFour}`,
      };
      const entryId = receiveOnline(office, account, {
        ...payment,
        method: "card",
        key: ledgerKey.cardAutopay(key),
      });
      return linkIntent(office, entryId, result.intentId);
    }
    if (drawn && !isSameCard) return;
    const payByOn = giveExtraTime(office, accountId, dueDate, DAYS_AFTER_A_DECLINE);
    notify(office, account, {
      kind: "card_declined",
      facts: { why: result.why, lastFour, owedCents: cents, payByOn },
    });
    if (result.why === "gone" && isSameCard) stopAutopay(office, account, "card_gone");
  });
}

const lastDayOfCard = ({ expires }: SavedCard) => addDays(addMonths(`${expires}-01`, 1), -1);

/** Cards that run out before the next bill or so, and whose owners have not been told. */
export const expiringCards = (office: Office) =>
  cardMandates(office).filter(
    ({ card }) =>
      card &&
      card.warnedOf !== card.expires &&
      lastDayOfCard(card) <= addDays(office.today, DAYS_OF_WARNING),
  );

/** `expires` is as Stripe now has it. A card's bank often renews it there without anyone asking. */
export function warnOfExpiry(
  office: Office,
  { id, accountId, lastFour, card: was }: Mandate,
  expires: string,
): void {
  const isRenewed = expires !== was?.expires;
  const card = { ...mustExist(was), expires, ...(!isRenewed && { warnedOf: expires }) };
  transaction(office.db, () => {
    office.db.update(mandates).set({ card }).where(eq(mandates.id, id)).run();
    if (!isRenewed)
      notify(office, accountById(office, accountId), {
        kind: "card_expiring",
        facts: { lastFour, expiresOn: lastDayOfCard(card) },
      });
  });
}

// Starting and stopping autopay, and the daily work of announcing and making its drafts.
import { and, eq, isNull, lte, ne, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { autopayDates, billRuns, bills, dueChecks, mandates } from "@/db/schema";
import { earlier } from "@/lib/core/calendar";
import {
  announceDraft,
  announceDrafts,
  draftsNeeded,
  leftByFailure,
} from "@/lib/operations/collections/announce-drafts";
import { forEachAccount } from "@/lib/operations/collections/each-account";
import { onlineMethods } from "@/lib/operations/payments/online";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import type { Office } from "@/lib/platform/office/office";
import { notify, recordEvent } from "@/lib/platform/timeline/events";
import { addresseeOf, type Account } from "@/lib/records/accounts/find";
import { noteChange } from "@/lib/records/ledger/changes";
import { ledgerKey } from "@/lib/records/ledger/keys";
import {
  announcedDrafts,
  autopayOf,
  isAutopay,
  type Mandate,
} from "@/lib/records/standing/autopay";
import { hasChargeUnderWay } from "@/lib/records/standing/grace";
import { routineMoneyOf } from "@/lib/records/standing/routine";
import { standingOf } from "@/lib/records/standing/standing";
import type { Due } from "@/lib/rules/position";
import { postDraft, recordMandate, type Authorization } from "./mandates";

export function stopAutopay(
  office: Office,
  account: Account,
  why: "asked" | "returned" | "replaced" | "card_gone" | "cards_off" | "disputed",
): void {
  const { db, today } = office;
  const mandate = autopayOf(office, account);
  if (!mandate) return;
  db.update(mandates).set({ endedOn: today }).where(eq(mandates.id, mandate.id)).run();
  db.delete(autopayDates)
    .where(and(eq(autopayDates.accountId, account.id), eq(autopayDates.isDone, false)))
    .run();
  if (why !== "replaced") notify(office, account, { kind: "autopay_stopped", facts: { why } });
  noteChange(office, account.id);
}

/** What someone signing up must know: the first draft, and what it comes too late for. */
export function autopayOutlook(
  office: Office,
  account: Account,
): { overdueCents: number; first?: Due; failed?: Due } {
  const standing = standingOf(office, account);
  const [first] = draftsNeeded(office, { ...standing, drafts: [] });
  const failed = leftByFailure(office, standing);
  return { overdueCents: standing.overdueCents, first: failed ?? first, failed };
}

export function startAutopay(office: Office, account: Account, given: Authorization): void {
  if (!onlineMethods(office).includes("bank_draft")) throw new ResidentRefusal("stale");
  enroll(office, account, () => recordMandate(office, account, "autopay", given));
}

/** Signing up is itself the notice of the first draft, since its day and amount were shown. */
export function enroll(office: Office, account: Account, record: () => Mandate): void {
  const announced = announcedDrafts(office, account.id);
  stopAutopay(office, account, "replaced");
  const mandate = record();
  notify(office, account, {
    kind: mandate.card ? "card_autopay_started" : "autopay_started",
    facts: { lastFour: mandate.lastFour },
    note: mandate.wording,
  });
  // A change of bank or card keeps the drafts that were announced, some of which may be for a day now past.
  for (const { dueDate, upToCents, draftOn } of announced)
    announceDraft(office, mandate, { date: dueDate, cents: upToCents }, draftOn);
  const standing = standingOf(office, account);
  const first =
    leftByFailure(office, standing) ??
    (announced.length === 0 && draftsNeeded(office, standing)[0]);
  if (first) announceDraft(office, mandate, first, first.date);
  noteChange(office, account.id);
}

const routineStanding = (office: Office, id: number) =>
  standingOf(office, { id }, routineMoneyOf(office, id));

/** Announces drafts for the bills that have been mailed since the last run, even if their day has passed. */
export function announceAutopay(office: Office): void {
  const { db, today, utility } = office;
  const mailed = db
    .select({ billId: dueChecks.billId, accountId: dueChecks.accountId, dueDate: dueChecks.after })
    .from(dueChecks)
    // Cross joins fix the order: from the queue, and to a bill only if its account is on autopay.
    .crossJoin(mandates)
    .crossJoin(bills)
    .crossJoin(billRuns)
    .where(
      and(
        eq(dueChecks.utilityId, utility.id),
        eq(dueChecks.announced, false),
        isNull(dueChecks.reopenedOn),
        isAutopay(utility.id),
        eq(mandates.accountId, dueChecks.accountId),
        eq(bills.id, dueChecks.billId),
        eq(billRuns.id, bills.runId),
        lte(billRuns.mailedOn, today),
      ),
    )
    .all();
  forEachAccount(office, "autopay notices", mailed, ({ billId, accountId, dueDate }) => {
    announceDrafts(office, routineStanding(office, accountId), earlier(dueDate, today));
    queries(db).markAnnounced.run({ billId });
    // A draft for a day already past changes what is past due.
    if (dueDate < today) noteChange(office, accountId);
  });
}

const queries = prepared((db) => ({
  markAnnounced: db
    .update(dueChecks)
    .set({ announced: true })
    .where(eq(dueChecks.billId, sql.placeholder("billId")))
    .prepare(),
  markDone: db
    .update(autopayDates)
    .set({ isDone: true })
    .where(eq(autopayDates.id, sql.placeholder("id")))
    .prepare(),
}));

export const markDrawn = ({ db }: Office, id: number) => void queries(db).markDone.run({ id });

export type DueDraft = ReturnType<typeof dueDrafts>[number];

/** The announced drafts whose day has come, soonest first. */
export function dueDrafts({ db, today, utility }: Office, from: "bank" | "card", dueBy = today) {
  return (
    db
      .select({
        id: autopayDates.id,
        accountId: autopayDates.accountId,
        lastFour: mandates.lastFour,
      })
      .from(autopayDates)
      // A cross join makes SQLite start from the drafts that are due, and not from every mandate.
      .crossJoin(mandates)
      .where(
        and(
          sql`not ${autopayDates.isDone}`,
          lte(autopayDates.draftOn, dueBy),
          (from === "card" ? eq : ne)(mandates.type, "card"),
          eq(mandates.id, autopayDates.mandateId),
          isAutopay(utility.id),
        ),
      )
      .orderBy(autopayDates.draftOn, autopayDates.id)
      .all()
  );
}

/** An announced draft with what it must take now. One that has nothing to take is finished here. */
export function takeDraft(office: Office, id: number, accountId: number) {
  // Another process may have made it since the list was made, or a card may have been charged for it.
  const draft = routineStanding(office, accountId).drafts.find((draft) => draft.id === id);
  if (!draft || hasChargeUnderWay(office, accountId)) return undefined;
  if (draft.cents > 0) return draft;
  markDrawn(office, id);
  recordEvent(office, { accountId }, { kind: "autopay_skipped" });
  noteChange(office, accountId);
}

/** Draws what is due today from bank accounts, and never more than was announced. */
export function draftAutopay(office: Office): void {
  const { today } = office;
  forEachAccount(
    office,
    "autopay drafts",
    dueDrafts(office, "bank"),
    ({ id, accountId, lastFour }) => {
      const draft = takeDraft(office, id, accountId);
      if (!draft) return;
      markDrawn(office, id);
      const { cents, mandateId, dueDate: countsOn } = draft;
      postDraft(
        office,
        addresseeOf(office, accountId),
        { id: mandateId, lastFour },
        { cents, date: today, countsOn, key: ledgerKey.autopay(id) },
      );
    },
  );
}

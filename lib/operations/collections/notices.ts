// Termination notices: prepared by the daily run, printed and mailed by a person.
import { and, eq, isNotNull, isNull } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { notices } from "@/db/schema";
import { addDays } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { notify } from "@/lib/platform/timeline/events";
import { accountById } from "@/lib/records/accounts/find";
import { awaitedDraftDay } from "@/lib/records/ledger/awaited-draft";
import { noteChange } from "@/lib/records/ledger/changes";
import { awaitsAutopay } from "@/lib/records/standing/autopay";
import { hasUncheckedPayment } from "@/lib/records/standing/grace";
import type { AccountMoney } from "@/lib/records/standing/money";
import type { TerminationNotice } from "@/lib/records/standing/service";
import { standingOf, type Standing } from "@/lib/records/standing/standing";
import { noticeDays } from "@/lib/rules/disconnection";

const isOpenNotice = ({ utility }: Pick<Office, "utility">) =>
  and(eq(notices.utilityId, utility.id), isNull(notices.closedOn));

const insertNotice = prepared(({ $client }) =>
  $client.prepare(
    `insert or ignore into notices (utility_id, account_id) select utility_id, id from accounts a
     where id = ? and closed_on is null and not is_pending
     and not exists (select 1 from shutoffs where utility_id = a.utility_id and account_id = a.id and ended_on is null)`,
  ),
);

/** Adds an account to those awaiting a notice, unless it has one or has no service to lose. */
export function prepareNotice({ db }: Office, accountId: number): boolean {
  return insertNotice(db).run(accountId).changes > 0;
}

/** A due date has passed with no daily run to announce its draft. That run reviews the account again. */
function isAutopayBehind(office: Office, { ledger, announced }: AccountMoney): boolean {
  const awaited = awaitedDraftDay(office, ledger.accountId);
  return !!awaited && awaited < office.today && !awaitsAutopay(announced(), awaited);
}

/** Lifts a notice whose debt is gone, and prepares one for whatever is past due and has none. */
export function reviewNotice(
  office: Office,
  { notice, underNotice, overdueCents, noticeHold, money }: Standing,
): void {
  const { accountId } = money.ledger;
  if (notice && underNotice.owedCents > 0) return;
  if (notice) closeNotice(office, notice);
  if (notice?.mailedOn) notify(office, accountById(office, accountId), { kind: "notice_lifted" });
  if (overdueCents > 0 && !noticeHold && !isAutopayBehind(office, money))
    prepareNotice(office, accountId);
}

export function closeNotice({ db, today }: Office, { id }: TerminationNotice): void {
  db.update(notices).set({ closedOn: today }).where(eq(notices.id, id)).run();
}

export function openNotices(
  office: Office,
  stage: "to_print" | "to_mail" | "mailed",
): TerminationNotice[] {
  const isAt = {
    to_print: isNull(notices.mailedOn),
    to_mail: and(isNull(notices.mailedOn), isNotNull(notices.printed)),
    mailed: isNotNull(notices.mailedOn),
  }[stage];
  return office.db
    .select()
    .from(notices)
    .where(and(isOpenNotice(office), isAt))
    .orderBy(notices.id)
    .all();
}

/** Fixes a notice's amount and dates as of today. One with no mailed bill past due is dropped. */
export function dateNotice(office: Office, notice: TerminationNotice): boolean {
  const { db, today, version, utility } = office;
  const account = accountById(office, notice.accountId);
  const { underNotice, money } = standingOf(office, account);
  const { billMailedOn } = underNotice;
  // The review that follows the check prepares another, if one is still needed.
  if (
    underNotice.owedCents <= 0 ||
    !billMailedOn ||
    account.closedOn ||
    hasUncheckedPayment(office, account.id)
  ) {
    closeNotice(office, notice);
    return false;
  }
  const printed = {
    date: today,
    pastDueCents: underNotice.owedCents,
    throughEntryId: money.ledger.lines.at(-1)?.id,
    ...noticeDays({ ...utility.settings, policies: version.policies }, billMailedOn, today),
  };
  db.update(notices).set({ printed }).where(eq(notices.id, notice.id)).run();
  return true;
}

/** Dates every notice that has not gone, and returns how many there are to print. */
export function dateNotices(office: Office): number {
  const { phone, address, settings } = office.utility;
  if (!phone || !address || !settings.officeHours) {
    throw new Refusal(
      "A notice must give the office’s hours, phone and address. Enter them in Settings.",
    );
  }
  return openNotices(office, "to_print").filter((notice) => dateNotice(office, notice)).length;
}

/** Paper is the notice. The email is only a copy. */
export function recordNoticeMailed(
  office: Office,
  notice: TerminationNotice,
  mailedOn: IsoDate,
): void {
  const { date, pastDueCents, payBy, shutoffOn } = mustExist(notice.printed);
  const days = office.version.policies.disconnection.notice_days;
  if (mailedOn < date)
    throw new Refusal(`The notices were not printed until ${english.date(date)}.`, "mailedOn");
  if (addDays(mailedOn, days) > payBy) {
    throw new Refusal(
      `They were printed on ${english.date(date)}, and would give less than ${days} days. Print them again.`,
      "mailedOn",
    );
  }
  office.db.update(notices).set({ mailedOn }).where(eq(notices.id, notice.id)).run();
  const facts = { mailedOn, pastDueCents, payOn: payBy, shutoffOn };
  notify(office, accountById(office, notice.accountId), { kind: "notice_mailed", facts });
  // What it names may have been paid since it was printed.
  noteChange(office, notice.accountId);
}

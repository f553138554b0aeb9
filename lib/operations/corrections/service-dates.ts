// Mends the day on which service started or stopped, and the bills that rested on it.
import { and, eq, inArray } from "drizzle-orm";
import { placements, reads } from "@/db/schema";
import { earlier, later } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { type Figure, sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { cancelBill } from "@/lib/operations/billing/cancel";
import { EXCEPTIONS } from "@/lib/operations/billing/exceptions";
import {
  type BillingInputs,
  billingInputsOf,
  type PastPeriod,
} from "@/lib/operations/billing/inputs";
import { issuerFor } from "@/lib/operations/billing/issue";
import type { ProposedBill } from "@/lib/operations/billing/propose";
import { billsReady, type BillsReady, isHeld } from "@/lib/operations/billing/ready";
import { correctionRun } from "@/lib/operations/billing/runs";
import { returnIfNoBillToCome, updateAccount } from "@/lib/operations/service/moves";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { type Account, accountsAt } from "@/lib/records/accounts/find";
import { currentPause, endsService } from "@/lib/records/accounts/pauses";
import { billOf, billsOf } from "@/lib/records/bills/bills";
import { heldFor } from "@/lib/records/deposits/held";
import { noteChange } from "@/lib/records/ledger/changes";
import { chargeAccount } from "@/lib/records/ledger/charge";
import { checkFitsDials, type Placement, placementsAt } from "@/lib/records/meters/placements";
import { byPosition, leadOn, type OtherReadings } from "@/lib/records/meters/positions";
import { readingField, readsAt } from "@/lib/records/meters/reads";
import { combined, type Rebilled } from "./rebill";
import { refigureRestartFee } from "./restart-fee";

export interface DateCorrection {
  /** The day as it was recorded. */
  was: IsoDate;
  date: IsoDate;
  /** The reading on the true day. A restart needs none. */
  reading?: Figure;
  /** Those of any other meters. Each keeps the reading that was recorded unless it is given one. */
  otherReadings?: OtherReadings;
  reason: string;
}

/** Each day on which an account's service started or stopped, earliest first. */
export function serviceDates({ openedOn, isNewService, pauses, closedOn }: Account) {
  return [
    isNewService && { date: openedOn, what: "Moved in" },
    ...pauses.flatMap(({ start, end }) => [
      { date: start, what: "Off for the season" },
      end && { date: end, what: "Back on" },
    ]),
    closedOn && { date: closedOn, what: "Moved out" },
  ].filter((day) => typeof day === "object" && day !== null);
}

function withDate(
  account: Account,
  was: IsoDate,
  date: IsoDate,
): Pick<Account, "openedOn" | "closedOn" | "pauses" | "sameDayReadings"> {
  const moved = <Day extends IsoDate | null>(day: Day) => (day === was ? date : day);
  const { openedOn, closedOn, isNewService, sameDayReadings } = account;
  // Where someone moved in and out on one day, it is the move-out that is meant.
  const isOpening = isNewService && openedOn === was && closedOn !== was;
  return {
    openedOn: isOpening ? date : openedOn,
    closedOn: moved(closedOn),
    pauses: account.pauses.map(({ start, end }) => ({ start: moved(start), end: moved(end) })),
    sameDayReadings:
      sameDayReadings &&
      (isOpening
        ? { ...sameDayReadings, opening: undefined }
        : closedOn === was
          ? { opening: sameDayReadings.opening }
          : sameDayReadings),
  };
}

function refuseIfOutOfOrder(occupants: Account[]): void {
  const days = occupants.flatMap(({ number, openedOn, pauses, closedOn }) =>
    [openedOn, ...pauses.flatMap(({ start, end }) => [start, end]), closedOn].flatMap((date) =>
      date ? { number, date } : [],
    ),
  );
  const at = days.findIndex(({ date }, at) => date < (days[at - 1]?.date ?? ""));
  const [before, after] = [days[at - 1], days[at]];
  if (before && after)
    throw new Refusal(
      `That would put ${english.date(after.date)} on account ${after.number} after ${english.date(before.date)} on account ${before.number}. Service starts and stops in order.`,
      "date",
    );
}

/** The reading was taken on the true day, so its read moves there, as does a meter that was set with it. */
function moveReading(
  office: Office,
  account: Account,
  meters: Placement[],
  { was, date }: DateCorrection,
  reading: Figure,
  isLead: boolean,
): void {
  const { db } = office;
  const [first] = meters;
  if (first?.setOn === was && account.openedOn === was) {
    db.update(placements)
      .set({ setOn: date, firstReading: reading })
      .where(eq(placements.id, first.id))
      .run();
    return;
  }
  const hasOwnReading =
    account.closedOn === was
      ? account.sameDayReadings?.closing
      : account.openedOn === was && account.sameDayReadings?.opening;
  const isShared = account.closedOn === was && account.openedOn === was;
  if (!(isLead && hasOwnReading) && !isShared)
    db.delete(reads)
      .where(
        and(
          inArray(
            reads.placementId,
            meters.map(({ id }) => id),
          ),
          eq(reads.date, was),
        ),
      )
      .run();

  const meter = leadOn(meters, date);
  if (!meter) throw new Refusal(`The location had no meter on ${english.date(date)}.`, "date");
  checkFitsDials(reading, meter.dials, "reading");
  const read = { placementId: meter.id, date, reading, disregarded: false };
  db.insert(reads)
    .values(read)
    .onConflictDoUpdate({ target: [reads.placementId, reads.date], set: read })
    .run();
}

function moveReadings(office: Office, account: Account, correction: DateCorrection): void {
  const { was, date, reading, otherReadings = {} } = correction;
  const placed = placementsAt(office, account.locationId);
  const recorded = readsAt(office, account.locationId).filter((read) => read.date === was);
  const isSetThen = ({ setOn }: Placement) => setOn === was && account.openedOn === was;
  const positions = byPosition(placed).filter(
    (meters) => leadOn(meters, date) ?? meters.some(isSetThen),
  );
  if (positions.length === 0 && leadOn(placed, was))
    throw new Refusal(`The location had no meter on ${english.date(date)}.`, "date");
  for (const [at, meters] of positions.entries()) {
    const meter = leadOn(meters, was) ?? mustExist(meters.at(-1));
    const asRecorded =
      recorded.find(({ placementId }) => placementId === meter.id)?.reading ??
      (meter.setOn === was ? meter.firstReading : undefined);
    const figure = at === 0 ? reading : (otherReadings[meter.position] ?? asRecorded);
    if (figure === undefined)
      throw new Refusal(
        "Enter the reading on that day.",
        at === 0 ? "reading" : readingField(meter.position),
      );
    moveReading(office, account, meters, correction, figure, at === 0);
  }
}

/** The clerk confirms what a correction comes to, so unusual use does not hold it up. */
function billsAccepted(office: Office, inputs: BillingInputs, through: IsoDate): BillsReady {
  const ready = billsReady(office.utility, inputs, through);
  const { kind, date, usage } = ready.exception ?? {};
  if (!isHeld(ready) || !kind || !EXCEPTIONS[kind].acceptable) return ready;
  const accepted = {
    accountId: inputs.account.id,
    kind: "accepted",
    date: mustExist(date),
    usage: mustExist(usage),
    byPosition: null,
    reason: null,
  } as const;
  return billsAccepted(
    office,
    { ...inputs, usageDecisions: [...inputs.usageDecisions, accepted] },
    through,
  );
}

/** Cuts an account's billed days into periods again, from the first bill that a changed day touches. */
function rebillFrom(
  office: Office,
  accountId: number,
  { was, date, reason }: DateCorrection,
): Rebilled {
  const inputs = billingInputsOf(office, accountId);
  const { account } = inputs;
  const billed = inputs.history.filter(({ billId }) => billId !== null);
  const touched = billed.findIndex(({ end }) => end >= earlier(was, date));
  // Bills that share one read's use are cut again together.
  const stale =
    touched < 0
      ? []
      : billed.slice(billed.slice(0, touched).findLastIndex(({ basis }) => basis === "read") + 1);
  const last = stale.at(-1);
  if (!last) return { replaced: 0, cents: 0, tooOld: 0, unbilled: 0 };

  const through = last.end === was ? later(was, date) : last.end;
  const kept = {
    ...inputs,
    canceled: [],
    history: inputs.history.filter((period) => !stale.includes(period)),
  };
  const ready = billsAccepted(office, kept, through);
  if (
    isHeld(ready) &&
    (ready.proposed.at(-1)?.end ?? "") < earlier(through, account.closedOn ?? through) &&
    ready.exception?.kind !== "missing"
  )
    throw new Refusal(
      `Account ${account.number} could not be billed again. ${ready.exception?.message}`,
    );

  const centsOf = (period: PastPeriod) => billOf(office, account, mustExist(period.billId)).cents;
  const isSame = (period: PastPeriod, bill: ProposedBill) =>
    period.start === bill.start &&
    period.end === bill.end &&
    period.usage === bill.usage &&
    centsOf(period) === bill.priced.cents;
  const gone = stale.filter((period) => !ready.proposed.some((bill) => isSame(period, bill)));
  const proposed = ready.proposed
    .filter((bill) => !stale.some((period) => isSame(period, bill)))
    .map((bill, at) => ({ ...bill, replaces: gone[at] }));
  const cents =
    sumCents(proposed.map(({ priced }) => priced)) -
    gone.reduce((sum, period) => sum + centsOf(period), 0);
  if (gone.length + proposed.length > 0)
    issuerFor(office, correctionRun(office))(account, proposed, {
      reason,
      cancelFirst: gone.map(({ billId }) => mustExist(billId)),
    });
  return { replaced: gone.length, cents, tooOld: 0, unbilled: 0 };
}

/** A move-out and the move-in of the same day are one event, and are corrected together. */
export function correctServiceDate(
  office: Office,
  account: Account,
  correction: DateCorrection,
): Rebilled {
  const { was, date } = correction;
  if (!serviceDates(account).some((day) => day.date === was))
    throw new Refusal(`Service did not start or stop on ${english.date(was)}.`, "was");
  if (date === was)
    throw new Refusal(
      "That is the day already recorded. To change only the reading, correct the read.",
      "date",
    );
  const isRestart = account.pauses.some(({ end }) => end === was) && !endsService(account, was);

  const occupants = accountsAt(office, account.locationId);
  const affected = occupants.filter((each) => serviceDates(each).some((day) => day.date === was));
  refuseIfOutOfOrder(
    occupants.map((each) =>
      affected.includes(each) ? { ...each, ...withDate(each, was, date) } : each,
    ),
  );
  if (!isRestart) moveReadings(office, account, correction);
  for (const each of affected) updateAccount(office, each, withDate(each, was, date));
  for (const { start, end } of account.pauses) {
    if (!end || (start !== was && end !== was)) continue;
    const corrected = start === was ? { start: date, end } : { start, end: date };
    refigureRestartFee(office, account, { start, end }, corrected, correction.reason);
  }
  const result = combined(affected.map(({ id }) => rebillFrom(office, id, correction)));
  for (const { id } of affected) returnIfNoBillToCome(office, id);
  return result;
}

/** Undoes a move-out that did not happen. Its final bill is canceled, and what was returned is held again. */
export function reopenAccount(office: Office, account: Account, reason: string): void {
  const { id: accountId, closedOn, sameDayReadings } = account;
  if (!closedOn || account.isPending) throw new Refusal("This account has no move-out to undo.");
  const next = accountsAt(office, account.locationId).find(
    ({ id, openedOn, closedOn: left }) =>
      id !== accountId && openedOn >= closedOn && left !== openedOn,
  );
  if (next)
    throw new Refusal(
      `Account ${next.number} has had this location since. If they did not move in, close that account on its first day.`,
    );

  const final = billsOf(office, account).find(
    (bill) => !bill.canceledOn && bill.prorated && bill.end === closedOn,
  );
  if (final && !currentPause(account)) cancelBill(office, final.id, office.today, reason);
  updateAccount(office, account, {
    closedOn: null,
    sameDayReadings: sameDayReadings && { opening: sameDayReadings.opening },
  });
  for (const { charge, returnedOn } of heldFor(office, accountId)) {
    if (returnedOn && returnedOn >= closedOn)
      chargeAccount(office, { accountId, fee: mustExist(charge.fee), cents: charge.cents, reason });
  }
  noteChange(office, accountId);
}

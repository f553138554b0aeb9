// The laws that hold for one account after every step. README.md in the folder above lists all ten.
import type { EntryKind, WorkCause } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { sumCents, sumFigures, toCents, toDollars, type Figure } from "@/lib/core/numbers";
import { daysBetween, type IsoDate } from "@/lib/core/period";
import { shutoffObstacle } from "@/lib/operations/collections/shutoff-orders";
import type { Office } from "@/lib/platform/office/office";
import { accountById } from "@/lib/records/accounts/find";
import type { Bill } from "@/lib/records/bills/bills";
import { streakSince } from "@/lib/records/deposits/earned";
import { stillHeld } from "@/lib/records/deposits/held";
import { isPenalty } from "@/lib/records/ledger/books";
import { lineById, openCharges, openCredits, sumOpen } from "@/lib/records/ledger/ledger";
import { closedThrough } from "@/lib/records/ledger/months";
import { announcedDrafts } from "@/lib/records/standing/autopay";
import { standingOf, type Standing } from "@/lib/records/standing/standing";
import { openOrderFor } from "@/lib/records/work-orders/orders";
import { liveBillsOf, type Town } from "@/scenarios/town";
import { BrokenLaw, type Life } from "./life";

const money = toDollars;

/** 1 and 3: nothing goes against someone who pays what is asked, by hand or by autopay. */
function checkNeverLate(life: Life, { notice, shutoff, money: { ledger, plans } }: Standing): void {
  if (life.habit !== "prompt" && life.habit !== "autopay") return;
  const against = Object.entries({
    "a penalty": ledger.lines.some(({ kind }) => isPenalty(kind)),
    "a notice": notice,
    "a shutoff": shutoff,
    "a broken plan": plans().some(({ status }) => status === "broken"),
  }).find(([, has]) => has);
  if (against)
    throw new BrokenLaw(
      life.habit === "prompt" ? 1 : 3,
      `someone who pays what is asked has ${against[0]}.`,
      life,
    );
}

/** 4: so do each further meter's gallons, and a bill's use is that of all but its deduct meters. */
function checkFurtherMeters(life: Life, bills: Bill[], openedOn: IsoDate, through: IsoDate): void {
  const sum = (meters: { usage: Figure }[]) =>
    sumFigures(meters.map(({ usage }) => usage)).toNumber();
  for (const {
    end,
    usage,
    facts: { byMeter },
  } of bills)
    if (byMeter && sum(byMeter.filter(({ use }) => use !== "deduct")) !== Number(usage))
      throw new BrokenLaw(4, `the meters on the bill to ${end} do not add up to its use.`, life);
  for (const [at, { serial, setOn, removedOn, register, reads }] of life.further.entries()) {
    const readingOn = (date: IsoDate) =>
      date <= setOn ? 0 : removedOn && removedOn <= date ? register : reads.get(date);
    const [first, last] = [readingOn(openedOn), readingOn(through)];
    const billed = sum(
      bills.flatMap(
        ({ facts }) => facts.byMeter?.filter(({ position }) => position === at + 1) ?? [],
      ),
    );
    if (first !== undefined && last !== undefined && billed !== last - first)
      throw new BrokenLaw(
        4,
        `${billed} gallons are billed on ${serial} through ${through}, and ${last - first} were metered.`,
        life,
      );
  }
}

/** 4: the live bills follow one another, each with one minimum, and add up to what the meter counted. */
export function checkGallons(office: Office, life: Life): void {
  if (life.isMistyped) return;
  const gallonsOn = (date: IsoDate) => {
    const read = life.reads.find((read) => read.date === date);
    return read && read.before + read.reading;
  };
  for (const id of life.accountIds) {
    const { openedOn, pauses } = accountById(office, id);
    const bills = liveBillsOf(office, { id }).reverse();
    for (const [at, { start, end, prorated, facts }] of bills.entries()) {
      const previous = bills[at - 1]?.end ?? openedOn;
      if (start !== (pauses.find((pause) => pause.start === previous)?.end ?? previous))
        throw new BrokenLaw(
          4,
          `one bill ends on ${previous} and the next starts on ${start}.`,
          life,
        );
      if (daysBetween(start, end) > (prorated ? 35 : 50) && !facts.byDays)
        throw new BrokenLaw(4, `${start} to ${end} has one minimum.`, life);
    }
    const isRead = ({ basis, end }: Bill) => basis === "read" && gallonsOn(end) !== undefined;
    const measured = bills.slice(0, bills.findLastIndex(isRead) + 1);
    const through = measured.at(-1)?.end;
    if (through) checkFurtherMeters(life, measured, openedOn, through);
    const onLead = ({ usage, facts }: Bill) =>
      Number(facts.byMeter ? facts.byMeter.find(({ position }) => position === 0)?.usage : usage);
    const billed = measured.reduce((sum, bill) => sum + onLead(bill), 0);
    const metered = through ? Number(gallonsOn(through)) - Number(gallonsOn(openedOn)) : 0;
    if (billed !== metered)
      throw new BrokenLaw(
        4,
        `${billed} gallons are billed through ${through}, and ${metered} were metered.`,
        life,
      );
  }
}

/** 5: only the customer's own money goes back, and not while a debt stands written off. */
function checkRefunds(life: Life, { cents, refundableCents, money: { ledger } }: Standing): void {
  const total = (...kinds: EntryKind[]) =>
    sumCents(ledger.lines.filter(({ kind }) => kinds.includes(kind)));
  const undone = ledger.lines
    .filter(({ reversesId }) => reversesId)
    .map(({ reversesId }) => lineById(ledger, reversesId));
  const undoneOf = (wanted: EntryKind) => sumCents(undone.filter(({ kind }) => kind === wanted));
  const paidIn =
    undoneOf("payment") - total("payment", "opening_deposit", "deposit_interest", "refund");
  if (refundableCents > Math.max(0, paidIn))
    throw new BrokenLaw(
      5,
      `${money(refundableCents)} can be refunded, and ${money(paidIn)} was paid in.`,
      life,
    );
  const writtenOff = undoneOf("write_off") - total("write_off", "recovery");
  if (cents < 0 && writtenOff > 0)
    throw new BrokenLaw(5, `it is in credit, with ${money(writtenOff)} written off.`, life);
}

/** 6: nothing is added to a closed month, and what each credit paid adds up to the balance. */
function checkBooks(office: Office, life: Life, { cents, money: { ledger } }: Standing): void {
  const [unpaid, unused] = [sumOpen(openCharges(ledger)), sumOpen(openCredits(ledger))];
  if (unpaid - unused !== cents || (unpaid > 0 && unused > 0))
    throw new BrokenLaw(
      6,
      `${money(unpaid)} is unpaid and ${money(unused)} unused, on a balance of ${money(cents)}.`,
      life,
    );
  const contentsTo = (day: IsoDate) =>
    `${ledger.accountId}: ${ledger.lines.filter(({ date }) => date <= day).length}`;
  const { closed } = life;
  if (
    closed?.contents.startsWith(`${ledger.accountId}:`) &&
    closed.contents !== contentsTo(closed.through)
  )
    throw new BrokenLaw(6, `an entry was added on or before ${closed.through}.`, life);
  const through = closedThrough(office);
  if (through) life.closed = { through, contents: contentsTo(through) };
}

/** 7: a debt has its notice or a stated hold, and whoever has paid is on the list to be reconnected. */
function checkService({ office, runsDaily }: Town, life: Life, standing: Standing): void {
  const { cents, overdueCents, notice, noticeHold, shutoff } = standing;
  const isOver = overdueCents >= office.utility.settings.noticeFromCents;
  if (
    runsDaily &&
    isOver &&
    !notice &&
    !shutoff &&
    !noticeHold &&
    !accountById(office, standing.money.ledger.accountId).closedOn
  )
    throw new BrokenLaw(7, `${money(overdueCents)} is past due, with no notice and no hold.`, life);
  if (shutoff && !shutoff.readyAt && (cents <= 0 || shutoff.restoreCents === 0))
    throw new BrokenLaw(
      7,
      "it has paid what restores service, and is not due for reconnection.",
      life,
    );
}

/** 7: the truck is sent to shut off only someone who may be, and to reconnect everyone who is due. */
function checkOrders(
  { office, runsDaily }: Town,
  life: Life,
  {
    shutoff,
    money: {
      ledger: { accountId },
    },
  }: Standing,
): void {
  const isOrdered = (cause: WorkCause) => openOrderFor(office, { accountId, cause }) !== undefined;
  const obstacle = isOrdered("nonpayment") && shutoffObstacle(office, accountId);
  // A bar that comes with the days, as an awaited draft's does, is met by the daily run or by the order's own guard.
  if (obstacle && !obstacle.isForToday && (runsDaily || !announcedDrafts(office, accountId).length))
    throw new BrokenLaw(7, `a shutoff is still ordered. ${obstacle.why}`, life);
  if (!accountById(office, accountId).closedOn && isOrdered("reconnection") !== !!shutoff?.readyAt)
    throw new BrokenLaw(7, "its order to reconnect does not follow its being due for that.", life);
}

export function checkAccountLaws(
  town: Town,
  life: Life,
  accountId = mustExist(life.accountIds.at(-1)),
): void {
  const standing = standingOf(town.office, { id: accountId });
  if (accountId === life.accountIds.at(-1)) {
    life.standing = standing;
    checkNeverLate(life, standing);
    checkBooks(town.office, life, standing);
  }
  checkRefunds(life, standing);
  checkService(town, life, standing);
  checkOrders(town, life, standing);
}

/** All that a correction which nets to nothing must leave alone. */
export function beyondBalance(office: Office, accountId: number): string {
  const { overdueCents, debts, notice, shutoff, money } = standingOf(office, { id: accountId });
  return JSON.stringify({
    overdueCents,
    ages: debts.map(({ charge, cents }) => `${charge.trueDate} ${cents}`).sort(),
    fees: sumCents(
      money.ledger.lines.filter(({ kind }) => isPenalty(kind) || kind === "penalty_credit"),
    ),
    plan: money.plans()[0]?.status,
    notice: notice?.id,
    isReady: !!shutoff?.readyAt,
    held: stillHeld(office, accountId).map((held) => [
      held.charge.id,
      streakSince(office, money, held),
    ]),
  });
}

/** 2: the balance moves by what the clerk was shown. */
export function checkShown(life: Life, number: string, shown: string, cents: number): void {
  const said = new RegExp(`account ${number} (?:stays|goes (up|down) by \\$([\\d,.]+\\d))`).exec(
    shown,
  );
  const shownCents = said?.[2]
    ? toCents(said[2].replaceAll(",", "")) * (said[1] === "up" ? 1 : -1)
    : 0;
  if (!said || shownCents !== cents)
    throw new BrokenLaw(
      2,
      `the clerk was shown "${shown}", and the balance moved by ${money(cents)}.`,
      life,
    );
}

// Chooses what happens to an address on a day.
import { addDays, earlier, later } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { sumCents, toDollars } from "@/lib/core/numbers";
import { daysBetween, type IsoDate } from "@/lib/core/period";
import { statementOf } from "@/lib/operations/billing/statement";
import { currentPause } from "@/lib/records/accounts/pauses";
import { currentMeters } from "@/lib/records/meters/swap";
import type { StepName } from "@/scenarios/steps";
import { accountOf, liveBillsOf } from "@/scenarios/town";
import { estimateAll, furtherChangedOn, IN_A_CITY, readAll, standingFurther } from "./city-events";
import { schedule, todayOf, type Day, type Happening } from "./day";
import { BrokenLaw, type Life } from "./life";

const isFaultless = ({ habit }: Life) => habit === "prompt" || habit === "autopay";

/** By card where the tariff takes cards, half of the time. */
export function startAutopay({ play, random }: Day): void {
  if (!(random.sometimes(0.5) && play("save_card", "good"))) play("autopay", "yes", "must work");
}

function drawWater({ life, random }: Day, most = 9000): number {
  return life.isUnmetered ? 0 : (life.register += random.between(1, most));
}

function noteRead(day: Day, reading: number, date = todayOf(day)): void {
  const { life } = day;
  life.reads = [
    ...life.reads.filter((read) => read.date !== date),
    { date, reading, before: life.before },
  ].sort((a, b) => a.date.localeCompare(b.date));
}

/** The route's read, which may be missed, estimated, misread, or show a leak. */
export function readMeter(day: Day): void {
  const { town, life, random, play } = day;
  const account = accountOf(town, life);
  if (
    life.isUnmetered ||
    account.closedOn ||
    currentPause(account) ||
    life.isMistyped ||
    life.reads.at(-1)?.date === todayOf(day)
  )
    return;
  const reading = drawWater(day, random.sometimes(0.06) ? random.oneOf([25_000, 300_000]) : 9000);
  if (random.sometimes(0.05))
    return void play("estimate", estimateAll(day, random.between(1000, 9000)));
  if (random.sometimes(0.03)) return;
  // On a meter that was set at 0 and not read since, 0 is a true reading.
  if (random.sometimes(0.01) && life.reads.at(-1)?.before === life.before)
    return void play("read", "0");
  noteRead(day, reading);
  if (standingFurther(life).length > 0 && random.sometimes(0.1)) {
    // Only the lead is read. The others are estimated, or wait for next month.
    play("read", String(reading), "must work");
    if (random.sometimes(0.6)) play("estimate", estimateAll(day));
  } else play("read", readAll(day, reading), "must work");
}

/** Moves a recent read to anywhere between its neighbors. Often by so little that the bills net to nothing. */
function correctRead(day: Day): void {
  const { life, random, play } = day;
  const at = life.reads.length - random.between(1, 4);
  const [before, read, after] = [life.reads[at - 1], life.reads[at], life.reads[at + 1]];
  const isRecent = before && daysBetween(before.date, todayOf(day)) < 300;
  if (
    life.isUnmetered ||
    !isRecent ||
    !read ||
    before.before !== read.before ||
    (after?.before ?? life.before) !== read.before ||
    life.isMistyped
  )
    return;
  const [least, most] = [before.reading + 1, after?.reading ?? life.register];
  const near = read.reading + random.oneOf([-1000, -10, 10, 1000]);
  const reading =
    random.sometimes(0.6) && least <= near && near <= most
      ? near
      : random.between(Math.min(least, most), most);
  const was = read.reading;
  read.reading = reading;
  if (!play("correct_read", { date: read.date, reading: String(reading) })) read.reading = was;
}

/** After a missed read, the clerk may bill the long period by days instead of as two months. */
export function decideOnLongPeriod({ life, random, play }: Day): void {
  const [before, last] = life.reads.slice(-2);
  if (before && last && daysBetween(before.date, last.date) > 40 && random.sometimes(0.3))
    play("by_days", "yes");
}

function swapMeter(day: Day): void {
  const { life, random, play, town } = day;
  const account = accountOf(town, life);
  if (
    life.isUnmetered ||
    life.isMistyped ||
    life.reads.at(-1)?.date === todayOf(day) ||
    currentPause(account) ||
    account.closedOn
  )
    return;
  const last = drawWater(day, 3000);
  life.isMistyped = random.sometimes(0.4);
  if (life.isMistyped)
    schedule(day, random.between(1, 25), {
      correct_read: { date: todayOf(day), reading: String(last) },
    });
  [life.before, life.register] = [life.before + last, 0];
  play("swap", String(life.isMistyped ? last + random.between(1, 9000) : last), "must work");
}

function move(day: Day): void {
  const { life, random, play, town } = day;
  const account = accountOf(town, life);
  const lastOn = mustExist(life.reads.at(-1)).date;
  const quietSince = [
    lastOn,
    furtherChangedOn(life),
    ...currentMeters(town.office, account.locationId).map(({ setOn }) => setOn),
    liveBillsOf(town.office, account)[0]?.end ?? "",
  ].reduce(later);
  if (
    life.isMistyped ||
    currentPause(account) ||
    daysBetween(later(quietSince, account.pauses.at(-1)?.end ?? ""), todayOf(day)) < 4
  )
    return;
  const reading = drawWater(day, 3000);
  if (account.closedOn || random.sometimes(0.5)) {
    noteRead(day, reading);
    life.checks = [];
    play("move_in", readAll(day, reading), "must work");
    if (life.habit === "autopay") startAutopay(day);
    return;
  }
  const trueDay = addDays(todayOf(day), random.sometimes(0.3) ? -3 : 0);
  life.isMistyped = trueDay !== todayOf(day);
  if (life.isMistyped)
    schedule(day, random.between(1, 40), {
      correct_date: {
        was: todayOf(day),
        date: trueDay,
        ...(!life.isUnmetered && { reading: String(reading) }),
      },
    });
  else if (random.sometimes(0.3)) schedule(day, random.between(1, 30), { reopen: "yes" });
  noteRead(day, reading, trueDay);
  play("close", readAll(day, reading, trueDay), "must work");
}

function goAway(day: Day): void {
  const { life, random, play } = day;
  const isBusy = [life.reads.at(-1)?.date, furtherChangedOn(life)].includes(todayOf(day));
  if (life.isMistyped || isBusy) return;
  const reading = drawWater(day, 3000);
  if (!play("stop_for_season", readAll(day, reading))) {
    for (const { reads } of life.further) reads.delete(todayOf(day));
    return;
  }
  noteRead(day, reading);
  schedule(day, random.between(20, 150), { restart: "yes" });
}

/** By any way in, sometimes entered late, and sometimes arriving again by another way (law 9). */
function pay(day: Day, cents: number, daysLate = 0): void {
  const { life, random, play, town } = day;
  if (cents <= 0) return;
  const check = {
    number: String(life.steps.length),
    amount: toDollars(cents),
    received: addDays(todayOf(day), -daysLate),
  };
  const ways = accountOf(town, life).closedOn
    ? ["counter", "payments_file"]
    : ["counter", "payments_file", "billpay_file"];
  if (
    daysLate === 0 &&
    town.runsDaily &&
    random.sometimes(0.1) &&
    play("pay", { amount: check.amount, by: "bank" })
  )
    return;
  play("pay", { ...check, by: random.oneOf(ways) }, "must work");
  life.checks.push(check);
  if (!random.sometimes(0.1)) return;
  const balance = life.standing.cents;
  play("pay", { ...check, by: random.oneOf(ways) });
  if (life.standing.cents !== balance)
    throw new BrokenLaw(9, `check ${check.number} posted twice.`, life);
}

/** What the latest mailed bill asks for by a day, less what has been paid since it. It reads the paper, not the account. */
function askedBy({ town, life }: Day, date: IsoDate): number {
  const { office } = town;
  const { ledger, dates } = life.standing.money;
  const entry = ledger.lines.findLast(({ kind, billId }) => {
    const bill = kind === "bill" && dates.bill(mustExist(billId));
    // A corrected bill is the one in hand until its replacement arrives.
    const isLive = bill && !dates.latestOf(bill).canceledOn;
    return (
      isLive &&
      bill.mailedOn &&
      bill.mailedOn <= earlier(office.today, bill.canceledOn ?? office.today)
    );
  });
  if (!entry) return 0;
  if (life.paper?.billId !== entry.billId) {
    const { position } = statementOf(office, accountOf(town, life), mustExist(entry.billId));
    life.paper = { billId: mustExist(entry.billId), ...position };
  }
  const { overdueCents, dues, throughEntryId } = mustExist(life.paper);
  const paidSince = -sumCents(
    ledger.lines.filter(({ id, kind }) => id > throughEntryId && kind === "payment"),
  );
  return overdueCents + sumCents(dues.filter((due) => due.date <= date)) - paidSince;
}

/** An installment that the latest bill does not reach to is asked for by the plan itself. */
function askedByPlanAlone(day: Day): number {
  const { standing, paper } = day.life;
  const { plan, dues, money } = standing;
  const today = todayOf(day);
  if (!plan?.installments.some(({ date }) => date === today)) return 0;
  const bill = money.ledger.lines.find(
    ({ kind, billId }) => kind === "bill" && billId === paper?.billId,
  );
  const isStated = bill && bill.id > plan.throughEntryId && daysBetween(bill.trueDate, today) <= 45;
  return isStated ? 0 : (dues.find(({ date }) => date === today)?.cents ?? 0);
}

function payAsUsual(day: Day): void {
  const { life, random } = day;
  const { cents, overdueCents, dues, shutoff } = life.standing;
  if (life.habit === "prompt") {
    pay(day, askedBy(day, addDays(todayOf(day), random.sometimes(0.04) ? 30 : 0)));
    return pay(day, askedByPlanAlone(day));
  }
  if (life.habit === "autopay")
    return random.sometimes(0.002) ? pay(day, random.between(1, 9000)) : undefined;
  if (!random.sometimes(life.habit === "careless" ? 0.06 : 0.015)) return;
  const amount = random.oneOf([
    cents,
    cents,
    overdueCents,
    dues[0]?.cents ?? 0,
    shutoff?.restoreCents ?? cents,
    random.between(0, Math.max(0, cents) + 2000),
  ]);
  pay(day, amount, random.sometimes(0.25) ? random.between(1, 8) : 0);
}

function returnCheck({ life, random, play }: Day): void {
  const check = life.checks.at(-random.between(1, 2));
  if (check && !isFaultless(life)) play("return_payment", check.received);
}

function creditLeak({ random, play }: Day): void {
  const leak = {
    normal_usage: String(random.between(1000, 5000)),
    percent: random.oneOf(["50", "100"]),
    exception: "yes",
  };
  if (
    play("leak_credit", leak) &&
    random.sometimes(0.2) &&
    play("reverse", "leak_adjustment", "must work")
  )
    play("leak_credit", leak, "must work");
}

function makeClaim(day: Day): void {
  const kind = day.random.oneOf(["senior_delay", "medical_hold", "complaint"]);
  // Someone who counted on the extra time, and is then refused it, has not paid as asked.
  const ending = isFaultless(day.life)
    ? "grant"
    : day.random.oneOf(["grant", "withdraw", "decline"]);
  if (day.play("ask", kind)) schedule(day, day.random.between(1, 12), { [ending]: kind });
}

/** These do not depend on what the daily run has done, so they can happen while it is not running. */
const ANY_DAY: Happening[] = [
  [1, correctRead],
  [0.5, creditLeak],
  [0.4, ({ play }) => play("cancel_and_rebill", "yes")],
  [0.6, returnCheck],
  [0.7, ({ play }) => play("fee", "returned_payment")],
];

const WITH_DAILY: Happening[] = [
  [0.2, swapMeter],
  [0.3, move],
  [0.1, goAway],
  [0.4, makeClaim],
  [0.2, ({ play }) => play("cancel_bill", "yes")],
  [0.8, ({ play, random }) => play("plan", random.oneOf(["2", "3", "6"]))],
  [0.2, ({ play, random }) => play("credit", toDollars(random.between(1, 6000)))],
  [
    0.3,
    ({ play, life, random }) =>
      !isFaultless(life) && play("write_off", random.sometimes(0.7) ? "yes" : "20.00"),
  ],
  [
    0.3,
    ({ play, life, random }) =>
      !isFaultless(life) &&
      play("reverse", random.oneOf(["payment", "fee", "adjustment", "write_off", "late_fee"])),
  ],
  [
    0.2,
    ({ play, life, random }) => !isFaultless(life) && play("autopay", random.oneOf(["yes", "no"])),
  ],
  [
    0.4,
    ({ play, life, random }) =>
      !isFaultless(life) && play("save_card", random.oneOf(["good", "declined"])),
  ],
  [0.5, ({ play }) => play("refund", "yes")],
  [
    0.4,
    ({ play, life, random }) =>
      !isFaultless(life) && play("miskey", toDollars(random.between(100, 30_000)), "must work"),
  ],
  [0.1, ({ play }) => play("return_deposit", "yes")],
];

export function liveThrough(day: Day): void {
  const { town, life, random, play } = day;
  for (const step of life.pending.filter(({ on }) => on <= todayOf(day) && town.runsDaily)) {
    life.pending = life.pending.filter((other) => other !== step);
    const [name, value] = mustExist(Object.entries(step).find(([name]) => name !== "on"));
    const isMending = name.startsWith("correct_");
    if (isMending) life.isMistyped = false;
    play(name as StepName, value, isMending ? "must work" : undefined);
  }
  payAsUsual(day);
  const isBillDatedAhead = (life.standing.money.ledger.lines.at(-1)?.date ?? "") > todayOf(day);
  if (isBillDatedAhead && random.sometimes(0.03)) play("fee", "returned_payment");
  const local = town.office.utility.tariff.attributes.carts ? IN_A_CITY : [];
  for (const [timesAYear, happen] of town.runsDaily
    ? [...ANY_DAY, ...WITH_DAILY, ...local]
    : ANY_DAY)
    if (random.sometimes(timesAYear / 365)) happen(day);

  const { notice, shutoff } = life.standing;
  if (!town.runsDaily) return;
  if (notice?.printed && notice.printed.shutoffOn <= todayOf(day) && random.sometimes(0.15))
    play(random.sometimes(0.5) ? "shut_off" : "order_shutoff", "yes");
  else if (notice && random.sometimes(0.3)) play("close_order", "nonpayment");
  if (!shutoff || !random.sometimes(shutoff.readyAt ? 0.7 : 0.01)) return;
  const isOrdered = shutoff.readyAt && !accountOf(town, life).closedOn && random.sometimes(0.5);
  if (isOrdered) play("close_order", "reconnection", "must work");
  else play("reconnect", "yes", "must work");
}

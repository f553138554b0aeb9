// Takes a random town through its years, with every feature that touches money at once.
import { sql } from "drizzle-orm";
import { stringify } from "yaml";
import { prepared } from "@/db/prepared";
import { entries } from "@/db/schema";
import { addDays, addMonths, daysFrom } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { sumCents, toDollars } from "@/lib/core/numbers";
import { monthOf } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { onlineMethods } from "@/lib/operations/payments/online";
import type { Office } from "@/lib/platform/office/office";
import { loadTariff } from "@/lib/platform/office/tariff-files";
import { isAutopayDraft } from "@/lib/records/ledger/keys";
import type { LedgerLine } from "@/lib/records/ledger/ledger";
import { ledgerOf } from "@/lib/records/ledger/ledger";
import { verifyBooks } from "@/lib/records/ledger/verify";
import { autopayOf } from "@/lib/records/standing/autopay";
import { standingOf, type Standing } from "@/lib/records/standing/standing";
import { STEPS, type StepName } from "@/scenarios/steps";
import {
  accountOf,
  addHousehold,
  advanceTo,
  copyOf,
  liveBillsOf,
  openTown,
  type Town,
} from "@/scenarios/town";
import { addMeter } from "./city-events";
import type { Day } from "./day";
import { decideOnLongPeriod, liveThrough, readMeter, startAutopay } from "./events";
import { beyondBalance, checkAccountLaws, checkGallons, checkShown } from "./laws";
import { BrokenLaw, HABITS, randomFrom, type Life, type Random } from "./life";
import { checkAgainstLedger, checkUnchanged, reportsFor } from "./reports";

export interface Simulation {
  seed: number;
  addresses: number;
  years: number;
}

/** How often each step was played, and each kind of entry posted. */
export type Tally = Map<string, number>;

/** Each has bank drafts or not, fees at shutoff, a winter average or a city's share. */
const TARIFFS = ["wimberley", "monarch", "richland", "stone-hedge"];

/** Every fifth town is the city, which has further meters, homes with none, tax and donations. */
const tariffFor = (seed: number) =>
  seed % 5 === 0 ? "example-city" : mustExist(TARIFFS[seed % TARIFFS.length]);
const FIRST_DAY = "2026-01-01";

interface Run {
  town: Town;
  lives: Life[];
  random: Random;
  tally: Tally;
  /** While the daily run is late, a copy of the town in which it is not (law 8). */
  punctual?: Town;
}

function settleIn(town: Town, random: Random): Life {
  const takesDrafts = onlineMethods(town.office).includes("bank_draft");
  const habit = random.oneOf(HABITS.filter((habit) => takesDrafts || habit !== "autopay"));
  const held =
    town.office.utility.tariff.ownership === "member"
      ? { membership: "180.00" }
      : { deposit: "50.00", deposit_date: FIRST_DAY };
  const isCity = !!town.office.utility.tariff.attributes.carts;
  const isUnmetered = isCity && random.sometimes(0.2);
  const columns = {
    last_read_date: FIRST_DAY,
    last_reading: "1000",
    reading_day: "1",
    balance: random.oneOf(["0.00", "0.00", "85.00"]),
    ...(town.office.utility.tariff.attributes.inside_city && {
      inside_city: random.oneOf(["yes", "no"]),
    }),
    ...(random.sometimes(0.5) && held),
    ...(isCity && { donates: random.oneOf(["yes", "no"]), senior: random.oneOf(["yes", "no"]) }),
    ...(isUnmetered && { services: "sewer garbage", meter_size: "", last_reading: "" }),
  } as Record<string, string>;
  const household = addHousehold(town, columns);
  return {
    ...household,
    habit,
    isUnmetered,
    further: [],
    columns,
    steps: [],
    register: 1000,
    before: 0,
    reads: [{ date: FIRST_DAY, reading: isUnmetered ? 0 : 1000, before: 0 }],
    pending: [],
    isMistyped: false,
    checks: [],
    standing: standingOf(town.office, accountOf(town, household)),
  };
}

const count = (tally: Tally, name: string) => tally.set(name, (tally.get(name) ?? 0) + 1);
const CHANGES_GALLONS: StepName[] = [
  "correct_read",
  "correct_date",
  "cancel_and_rebill",
  "cancel_bill",
  "change_service",
  "undo_change",
];

/** 2: a correction of bills that nets to nothing changes nothing else. */
function checkNetOfNothing(
  { office }: Town,
  life: Life,
  before: { standing: Standing; rest: string },
): void {
  const { ledger } = life.standing.money;
  const added = ledger.lines
    .slice(before.standing.money.ledger.lines.length)
    .filter(({ kind }) => kind !== "penalty_credit");
  const rest = beyondBalance(office, ledger.accountId);
  if (sumCents(added) === 0 && rest !== before.rest)
    throw new BrokenLaw(2, `a correction of $0.00 turned ${before.rest} into ${rest}.`, life);
}

function play(
  run: Run,
  life: Life,
  name: StepName,
  value: unknown,
  mustWork?: "must work",
): boolean {
  const { town, punctual } = run;
  const { id, number } = accountOf(town, life);
  const isRebill = name === "correct_read" || name === "cancel_and_rebill";
  const before = isRebill &&
    town.runsDaily && {
      standing: standingOf(town.office, { id }),
      rest: beyondBalance(town.office, id),
    };
  const balance = life.standing.cents;
  life.steps.push({ on: town.office.today, [name]: value });
  let shown: string | undefined;
  try {
    shown = STEPS[name].play(town, life, value);
  } catch (error) {
    if (!(error instanceof Refusal))
      throw new BrokenLaw(10, `${name} failed. ${(error as Error).stack}`, life);
    if (mustWork) throw new BrokenLaw(10, `${name} was refused. ${error.message}`, life);
    life.steps.pop();
    return false;
  }
  if (punctual) STEPS[name].play(punctual, life, value);
  count(run.tally, name);

  checkAccountLaws(town, life);
  if (shown) checkShown(life, number, shown, life.standing.cents - balance);
  if (before) checkNetOfNothing(town, life, before);
  if (CHANGES_GALLONS.includes(name)) checkGallons(town.office, life);
  // A correction reaches whoever lived there before, too.
  if (shown || name === "move_in")
    for (const earlier of life.accountIds.slice(0, -1)) checkAccountLaws(town, life, earlier);
  return true;
}

function playForAll(run: Run, name: StepName, value: unknown): void {
  const { town, lives, punctual } = run;
  for (const life of lives) life.steps.push({ on: town.office.today, [name]: value });
  for (const each of punctual && name !== "daily" ? [town, punctual] : [town])
    STEPS[name].play(each, mustExist(lives[0]), value);
  count(run.tally, name);
  for (const life of lives) {
    if (name !== "mail_notices" || life.standing.notice) checkAccountLaws(town, life);
    if (name === "bill") checkGallons(town.office, life);
  }
}

/** A late draft also takes a payment that came back meanwhile, and counts as on time, which spares a late fee. */
function mayDrawReturnedPayment({ steps }: Life): boolean {
  const meanwhile = steps.slice(steps.findLastIndex((step) => step.daily === "no"));
  return (
    steps.some((step) => step.autopay || step.save_card) &&
    meanwhile.some((step) => step.return_payment)
  );
}

/** 8: once the late run has caught up, each account has the same cents as with a run each morning. */
function catchUp(run: Run, punctual: Town): void {
  run.punctual = undefined;
  playForAll(run, "daily", "yes");
  // The days to pay after a decline run from the day that it is told.
  for (const life of run.lives.filter(
    ({ steps }) => !steps.some((step) => step.save_card === "declined"),
  )) {
    for (const id of life.accountIds) {
      // A draft that is made late finds what was paid or credited meanwhile, so it is the rest that must agree.
      // What is then left over to recover a write-off differs with it.
      const isRest = (line: LedgerLine) =>
        !isAutopayDraft(line) &&
        line.kind !== "recovery" &&
        !(line.kind === "write_off" && line.forId);
      const centsIn = ({ office }: Town) => sumCents(ledgerOf(office, id).lines.filter(isRest));
      const [late, timely] = [centsIn(run.town), centsIn(punctual)];
      if (late > timely || (late < timely && !mayDrawReturnedPayment(life)))
        throw new BrokenLaw(
          8,
          `account ${id} comes to ${toDollars(late)}, and to ${toDollars(timely)} with a run each morning.`,
          life,
        );
    }
  }
  punctual.office.db.$client.close();
}

/** Checks the accounts that the morning may have changed: those with something due or drawn by now. */
function checkMorning({ town, lives }: Run): void {
  const { today } = town.office;
  for (const life of lives) {
    const { dues, drafts, overdueCents, plan, cents } = life.standing;
    const isDue =
      dues.some(({ date }) => date < today) || drafts.some(({ draftOn }) => draftOn <= today);
    const mayChange =
      cents > 0 &&
      (overdueCents > 0 ||
        plan ||
        autopayOf(town.office, { id: life.standing.money.ledger.accountId }));
    if (
      isDue ||
      (mayChange && life.steps.at(-1)?.on === addDays(today, -1)) ||
      hasNewEntries(town.office, life)
    )
      checkAccountLaws(town, life);
  }
}

const lastEntry = prepared(({ $client }) =>
  $client
    .prepare<[number], number | null>("select max(id) from entries where account_id = ?")
    .pluck(),
);

function hasNewEntries({ db }: Office, { standing: { money } }: Life): boolean {
  return (lastEntry(db).get(money.ledger.accountId) ?? undefined) !== money.ledger.lines.at(-1)?.id;
}

async function runYears(run: Run, years: number): Promise<void> {
  const { town, lives, random } = run;
  const filed = new Map<string, string[]>();
  const dayOf = (life: Life): Day => ({
    town,
    life,
    random,
    play: (...step) => play(run, life, ...step),
  });
  let [billOn, mailOn, lateUntil] = [5, "", ""];

  for (const life of lives) if (life.habit === "autopay") startAutopay(dayOf(life));
  for (const today of daysFrom(addDays(FIRST_DAY, 1), addMonths(FIRST_DAY, 12 * years))) {
    for (const each of run.punctual ? [town, run.punctual] : [town]) advanceTo(each, today);
    if (run.punctual && today >= lateUntil) catchUp(run, run.punctual);
    checkMorning(run);
    if (!run.punctual && random.sometimes(2 / 365)) {
      playForAll(run, "daily", "no");
      run.punctual = { ...copyOf(town), runsDaily: true };
      lateUntil = addDays(today, random.between(2, 25));
    }

    const dayOfMonth = Number(today.slice(8));
    if (today === addDays(FIRST_DAY, 1) && town.office.utility.tariff.attributes.carts)
      for (const life of lives) if (random.sometimes(0.5)) addMeter(dayOf(life));
    if (today.endsWith("-01-02"))
      playForAll(run, "deposit_rate", { year: today.slice(0, 4), percent: "4" });
    if (dayOfMonth === 1) {
      for (const life of lives) readMeter(dayOf(life));
      billOn = random.between(2, 9);
    }
    if (dayOfMonth === billOn) {
      for (const life of lives) decideOnLongPeriod(dayOf(life));
      const ahead = { mail_on: addDays(today, random.between(1, 6)) };
      const when = random.oneOf(["yes", "yes", ahead, ahead, "unmailed"]);
      playForAll(run, "bill", when);
      if (when === "unmailed") mailOn = ahead.mail_on;
    }
    if (today === mailOn) playForAll(run, "mail_bills", "yes");
    if (dayOfMonth === 20 && random.sometimes(0.3)) playForAll(run, "bill", "yes");
    for (const life of lives) {
      // A clerk accepts use that is held as unusual.
      if (
        dayOfMonth === 18 &&
        random.sometimes(0.7) &&
        (liveBillsOf(town.office, accountOf(town, life))[0]?.end ?? "") < monthOf(today)
      )
        play(run, life, "accept_use", "yes");
      liveThrough(dayOf(life));
    }
    if (town.runsDaily && random.sometimes(0.15)) playForAll(run, "mail_notices", "yes");
    if (dayOfMonth === 3 && today > addMonths(FIRST_DAY, 1)) {
      const month = addMonths(today, -1).slice(0, 7);
      playForAll(run, "close_month", month);
      filed.set(month, await reportsFor(town.office, month));
    }
  }
  await checkUnchanged(town.office, filed);
  await checkAgainstLedger(town.office, filed);
  const [fault] = verifyBooks(town.office);
  if (fault) throw new BrokenLaw(6, fault);
}

/** What happened to an address, as a file that `npm run scenario` plays. */
function asScenario(tariff: string, { columns, steps }: Life): string {
  const flow = (value: unknown) =>
    stringify(value, { collectionStyle: "flow", lineWidth: 0, schema: "failsafe" }).trim();
  return [
    `tariff: ${tariff}`,
    `account: ${flow(columns)}`,
    "steps:",
    ...steps.map((step) => `  - ${flow(step)}`),
  ].join("\n");
}

/** Throws at the first broken law, with the seed and that address's life as a scenario. */
export async function simulate(
  { seed, addresses, years }: Simulation,
  tally: Tally = new Map(),
): Promise<Tally> {
  const random = randomFrom(seed);
  const tariff = tariffFor(seed);
  const town = openTown(loadTariff(tariff).source, FIRST_DAY);
  const lives = Array.from({ length: addresses }, () => settleIn(town, random));
  try {
    await runYears({ town, lives, random, tally }, years);
    for (const [kind] of town.office.db.values<[string]>(sql`select kind from ${entries}`))
      count(tally, `entry: ${kind}`);
    return tally;
  } catch (error) {
    const life = error instanceof BrokenLaw ? error.life : undefined;
    const scenario = life ? `\n\n${asScenario(tariff, life)}\n` : "";
    const where = `Seed ${seed}, with ${addresses} addresses, on ${town.office.today}.`;
    throw new Error(`${where} ${(error as Error).message}${scenario}`, {
      cause: error instanceof BrokenLaw ? undefined : error,
    });
  } finally {
    town.office.db.$client.close();
  }
}

// Three years of random office life, checked against testing/model.ts. The model has every
// morning and the product misses some, so their balances are compared after each daily run.
// SIMULATIONS=200 runs more seeds than the few in `npm test`.
import { expect, test } from "vitest";
import { Refusal } from "@/lib/core/refusal";
import { chance } from "@/lib/demo/invent";
import { recentRuns, recordMailing } from "@/lib/operations/billing/runs";
import { correctRead } from "@/lib/operations/corrections/meter-errors";
import { recordPayment } from "@/lib/operations/payments/payment";
import { returnPayment } from "@/lib/operations/payments/record";
import { withdrawRequest } from "@/lib/operations/requests/requests";
import { moveIn } from "@/lib/operations/service/moves";
import { accountById } from "@/lib/records/accounts/find";
import { balanceOf } from "@/lib/records/ledger/balances";
import { verifyBooks } from "@/lib/records/ledger/verify";
import { noticeOf, shutoffOf } from "@/lib/records/standing/service";
import { runDaily } from "@/lib/system/schedule/daily";
import { CONTACT, penalties } from "@/testing/collections";
import { modelAccount, plus } from "@/testing/model";
import { act, addAccount, ask, bill, on, read, testOffice } from "@/testing/office";
import { dateNotice, recordNoticeMailed } from "./notices";
import { reconnect, shutOffForNonpayment } from "./shutoffs";

const SEEDS = Array.from({ length: Number(process.env.SIMULATIONS ?? 2) }, (_, seed) => seed + 1);
const HOMES = 6;
const [FIRST_DAY, LAST_DAY] = ["2024-01-01", "2026-12-31"];

function simulate(seed) {
  let [draws, office] = [0, testOffice("richland", { today: FIRST_DAY, settings: CONTACT })];
  const upTo = (most) => Math.floor(chance(seed, draws++) * (most + 1));
  const sometimes = (odds) => chance(seed, draws++) < odds;
  const seen = { fees: 0, returns: 0, corrections: 0, moves: 0, shutoffs: 0, refusals: 0 };
  const everyone = Array.from({ length: HOMES }, () => ({
    account: addAccount(office, { openedOn: FIRST_DAY }),
    model: modelAccount(FIRST_DAY, 0),
    checks: [],
  }));
  const residents = () => everyone.filter(({ hasLeft }) => !hasLeft);

  /** Anything may be done twice, as by a double click or a repeated command. */
  function perhapsTwice(work) {
    const result = act(office, work);
    if (sometimes(0.2)) act(office, work);
    return result;
  }

  function takeRead({ account, model }, isMove) {
    const reading = model.reads.at(-1).reading + upTo(9000);
    model.reads.push({ date: office.today, reading, isMove });
    perhapsTwice(() => read(office, account, { [office.today]: reading }));
    return reading;
  }

  function move(leaver) {
    const reading = takeRead(leaver, true);
    const terms = { customer: { name: "Next" }, class: "residential", openedOn: office.today };
    const id = act(office, () => moveIn(office, leaver.account.id, String(reading), terms));
    const model = modelAccount(office.today, reading);
    model.reads[0].isMove = leaver.hasLeft = true;
    everyone.push({ account: accountById(office, id), model, checks: [] });
    seen.moves++;
  }

  function payOrReturn({ account, model, checks }) {
    if (model.balance() > 0 && sometimes(0.05)) {
      const cents = sometimes(0.6) ? model.balance() : 1 + upTo(model.balance() + 1000);
      const payment = {
        accountId: account.id,
        date: plus(office.today, sometimes(0.3) ? -upTo(6) : 0),
        cents,
        method: "check",
        key: `${draws}`,
      };
      checks.push(perhapsTwice(() => recordPayment(office, payment)));
      model.credit(checks.at(-1), payment.date, cents);
    }
    if (checks.length > 0 && sometimes(0.002)) {
      const id = checks.pop();
      act(office, () => returnPayment(office, account, id, "Insufficient funds"));
      model.returnCheck(id);
      seen.returns++;
    }
  }

  function correct({ account, model }) {
    const [before, last] = model.reads.slice(-2);
    if (!last?.bill || last.reading === before.reading) return;
    const reading = before.reading + upTo(last.reading - before.reading - 1);
    perhapsTwice(() =>
      correctRead(office, account, last.date, String(reading), { reason: "Misread" }),
    );
    recordMailing(office, recentRuns(office, 1)[0].id, office.today);
    model.lowerLastRead(office.today, reading);
    seen.corrections++;
  }

  function collect(person) {
    const { account, model } = person;
    const notice = noticeOf(office, account.id);
    model.noticeMailedOn = notice?.mailedOn ? model.noticeMailedOn : undefined;
    if (notice && !notice.mailedOn && sometimes(0.3) && dateNotice(office, notice)) {
      model.noticeMailedOn = office.today;
      act(office, () => recordNoticeMailed(office, noticeOf(office, account.id), office.today));
    }
    if (sometimes(person.complaint ? 0.1 : 0.004)) {
      person.complaint = person.complaint
        ? withdrawRequest(office, person.complaint)
        : ask(office, account, "complaint", { description: "Too high" });
      model.hasComplaint = !!person.complaint;
    }
    const shutoff = shutoffOf(office, account.id);
    if (shutoff?.readyAt) {
      act(office, () => reconnect(office, account, {}));
      model.off = undefined;
    } else if (!shutoff && notice && sometimes(0.3)) {
      try {
        act(office, () => shutOffForNonpayment(office, account));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return void seen.refusals++;
      }
      expect(model.brokenByShutoff(office.today), `${account.number} on ${office.today}`).toEqual(
        [],
      );
      model.shutOff(office.today);
      seen.shutoffs++;
    }
  }

  for (let today = plus(FIRST_DAY, 1); today <= LAST_DAY; today = plus(today, 1)) {
    office = on(office, today);
    const day = today === "2024-01-02" ? 0 : Number(today.slice(8));
    for (const { model } of everyone) model.morning(today);
    if (sometimes(0.6)) {
      perhapsTwice(() => runDaily(office));
      for (const { account, model } of everyone) {
        const owed = balanceOf(office, account.id);
        if (owed !== model.balance())
          expect(owed, `${account.number} on ${today}`).toBe(model.balance());
      }
    }
    if (day === 1) residents().forEach((person) => takeRead(person));
    if (day === 15 && sometimes(0.3)) move(residents()[upTo(HOMES - 1)]);
    if (day === 7 || (day < 7 && sometimes(0.3))) {
      bill(office, today);
      for (const { model } of everyone) model.bill(today);
    }
    everyone.forEach(payOrReturn);
    if (day > 7 && sometimes(0.02)) correct(residents()[upTo(HOMES - 1)]);
    residents().forEach(collect);
  }
  return { office, seen: { ...seen, fees: Number(penalties(office)) } };
}

test.each(SEEDS)(
  "seed %i: balances agree, the books balance, and no shutoff breaks a rule",
  (seed) => {
    const { office, seen } = simulate(seed);
    expect(verifyBooks(office)).toEqual([]);
    expect(Object.entries(seen).filter(([, times]) => times === 0)).toEqual([]);
  },
);

// What can happen to an account. Each step calls the operations that its page does.
import { z } from "zod";
import { addMonths } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { toDollars, type Figure } from "@/lib/core/numbers";
import { ConfirmationNeeded, Refusal } from "@/lib/core/refusal";
import { PAYMENT_SETTINGS, saveTestCard } from "@/lib/demo/money";
import { issueBills } from "@/lib/operations/billing/bill-run";
import { boardAssessmentOf, levyAssessment, postFee } from "@/lib/operations/billing/fees";
import { billingInputsOf } from "@/lib/operations/billing/inputs";
import { billsReady } from "@/lib/operations/billing/ready";
import { recentRuns, recordMailing, startRun } from "@/lib/operations/billing/runs";
import { acceptUse, billByDays, estimateUse } from "@/lib/operations/billing/usage-decisions";
import { catchUpPenalties } from "@/lib/operations/collections/assess-penalties";
import { dateNotices, openNotices, recordNoticeMailed } from "@/lib/operations/collections/notices";
import { changeAccounts } from "@/lib/operations/collections/review";
import {
  reconnect,
  shutOffAtOnce,
  shutOffForNonpayment,
} from "@/lib/operations/collections/shutoffs";
import {
  adjustBalance,
  adjustForLeak,
  isReversible,
  reverseEntry,
  type AdjustmentKind,
} from "@/lib/operations/corrections/credits";
import { correctRead } from "@/lib/operations/corrections/meter-errors";
import { confirmedCorrection } from "@/lib/operations/corrections/preview";
import { cancelAndRebill, cancelLatestBill } from "@/lib/operations/corrections/rebill";
import { changeService, undoServiceChange } from "@/lib/operations/corrections/service-changes";
import { correctServiceDate, reopenAccount } from "@/lib/operations/corrections/service-dates";
import { startAutopay, stopAutopay } from "@/lib/operations/payments/bank/autopay";
import { payByDraft } from "@/lib/operations/payments/bank/mandates";
import { onlineMethods } from "@/lib/operations/payments/online";
import { returnablePayments, returnPayment, takeAtCounter } from "@/lib/operations/payments/record";
import { fulfillRequest, type WorkReport } from "@/lib/operations/requests/fulfill";
import {
  declineRequest,
  makeRequest,
  requestById,
  withdrawRequest,
} from "@/lib/operations/requests/requests";
import { closeAccount, moveIn, type Readings } from "@/lib/operations/service/moves";
import { Sensitive } from "@/lib/platform/host/sealing";
import { orRefuse } from "@/lib/platform/tables/cells";
import { readServices } from "@/lib/rates/inputs";
import { spaced } from "@/lib/rates/terms/attributes";
import { METER_USES } from "@/lib/rates/terms/vocabulary";
import { servicesOf } from "@/lib/rates/versions";
import { setInterestRate } from "@/lib/records/deposits/interest";
import { returnDepositEarly } from "@/lib/records/deposits/refunds";
import { balanceOf, entriesOf } from "@/lib/records/ledger/balances";
import { closeMonth } from "@/lib/records/ledger/months";
import { trueDateOf } from "@/lib/records/ledger/post";
import { placementsAt } from "@/lib/records/meters/placements";
import type { OtherReadings } from "@/lib/records/meters/positions";
import { recordOtherReadings, recordRead } from "@/lib/records/meters/reads";
import { addMeter, currentMeter, removeMeter, swapMeter } from "@/lib/records/meters/swap";
import { requestsOf } from "@/lib/records/standing/requests";
import { standingOf, type Standing } from "@/lib/records/standing/standing";
import type { RequestDetails, RequestKind } from "@/lib/rules/requests";
import { FIELD_STEPS } from "./field-steps";
import { orRefused, step, type Scene } from "./step";
import { importRow, liveBillsOf, runMorning } from "./town";
import { byMeter, cents, day, figure, shortFor, whole, yes, yesOrNo } from "./values";

const reason = "Scenario";
const newKey = () => crypto.randomUUID();

/** Asks first and then confirms, as a clerk does. Any corrected bill is mailed the same day. */
function correction<Value>(
  schema: z.ZodType<Value>,
  work: (scene: Scene, value: Value) => unknown,
) {
  return step(schema, (scene, value) => {
    const { office, account } = scene;
    const attempt = (confirmed?: string) =>
      confirmedCorrection(office, account, { confirmed }, () => void work(scene, value));
    try {
      return attempt();
    } catch (error) {
      if (!(error instanceof ConfirmationNeeded)) throw error;
      attempt(error.answer);
      const [run] = recentRuns(office, 1, "correction");
      if (run?.issueDate === office.today && !run.mailedOn)
        recordMailing(office, run.id, office.today);
      return error.message;
    }
  });
}

const latestBill = ({ office, account }: Scene) =>
  orRefused(liveBillsOf(office, account)[0], "live bill");

function ask(
  { office, account }: Scene,
  kind: RequestKind,
  details: RequestDetails,
  report?: WorkReport,
): void {
  const id = makeRequest(office, account, { kind, details, key: newKey() });
  if (report) fulfillRequest(office, requestById(office, id), { date: office.today, ...report });
}

const openRequest = ({ office, account }: Scene, kind: RequestKind) =>
  orRefused(
    requestsOf(office, account).find(
      (request) => request.kind === kind && request.status === "open",
    ),
    `open ${kind} request`,
  );

const CLAIMS = {
  senior_delay: { isSenior: "yes" },
  medical_hold: { hasDoctor: "yes" },
  complaint: { description: reason },
};
const claim = z.enum(Object.keys(CLAIMS) as (keyof typeof CLAIMS)[]);

const BANK_ACCOUNT = {
  holder: "Ada Rivers",
  routing: PAYMENT_SETTINGS.bank.routing,
  number: new Sensitive("987654321"),
  type: "checking",
  channel: "web",
  wording: reason,
} as const;

const payment = shortFor("amount", {
  amount: cents,
  by: z.enum(["counter", "payments_file", "billpay_file", "bank"]).default("counter"),
  received: day.optional(),
  number: z.string().optional(),
});

function pay(
  { office, account }: Scene,
  { amount, by, received: date = office.today, number }: z.infer<typeof payment>,
): void {
  const reference = number ?? newKey();
  const row = { account: account.number, date, amount: toDollars(amount), reference };
  if (by === "payments_file") importRow(office, "payments", { ...row, method: "check" });
  else if (by === "billpay_file") importRow(office, "billpay", row);
  else if (by === "bank")
    payByDraft(
      office,
      account,
      { cents: amount, shownCents: balanceOf(office, account.id), key: newKey() },
      BANK_ACCOUNT,
    );
  else
    takeAtCounter(office, {
      accountId: account.id,
      cents: amount,
      date,
      method: "check",
      reference,
      key: newKey(),
    });
}

/** A board's levy has a page of its own, and in a town of one it all falls on that account. */
function chargeFee(
  { office, account }: Scene,
  { id, amount }: { id: string; amount?: number },
): void {
  if (boardAssessmentOf(office)?.id !== id)
    return postFee(office, account, { feeId: id, cents: amount, reason, key: newKey() });
  levyAssessment(office, {
    cents: orRefused(amount, "levy without an amount"),
    share: "equally",
    reason,
    key: newKey(),
  });
}

const adjustment = (kind: AdjustmentKind, all: (standing: Standing) => number) =>
  correction(z.union([yes, cents]), ({ office, account }, value) => {
    if (kind === "write_off") catchUpPenalties(office, account.id);
    const amount = value === "yes" ? all(standingOf(office, account)) : value;
    if (amount <= 0) throw new Refusal(`There is nothing for a ${spaced(kind)}.`);
    adjustBalance(office, account, kind, { cents: amount, reason, key: newKey() });
  });

const positionOf = ({ office, account }: Scene, serial: string) =>
  orRefused(
    placementsAt(office, account.locationId).findLast((meter) => meter.serial === serial),
    `meter ${serial}`,
  ).position;

const byPosition = (scene: Scene, bySerial: Record<string, Figure>): OtherReadings =>
  Object.fromEntries(
    Object.entries(bySerial).map(([serial, value]) => [positionOf(scene, serial), value]),
  );

/** A step that takes a reading of each of the account's meters. */
const onReadings = (play: (scene: Scene, readings: Readings) => unknown) =>
  step(byMeter("reading"), (scene, { reading, ...others }) =>
    play(scene, { reading, otherReadings: byPosition(scene, others) }),
  );

const READS = {
  read: onReadings(({ office, account }, { reading, otherReadings = {} }) => {
    if (reading !== undefined) recordRead(office, account, office.today, reading);
    recordOtherReadings(office, account, office.today, otherReadings, { isRequired: false });
  }),
  estimate: step(byMeter("usage"), (scene, { usage, ...others }) =>
    estimateUse(scene.office, scene.account, {
      date: scene.office.today,
      usage,
      others: byPosition(scene, others),
      reason,
    }),
  ),
  add_meter: step(
    z.strictObject({
      serial: z.string(),
      use: z.enum(METER_USES),
      size: z.string().optional(),
      reading: figure.default("0"),
    }),
    ({ office, account }, { size = mustExist(office.version.meter_sizes[0]), ...meter }) =>
      addMeter(office, account, office.today, { ...meter, size }),
  ),
  remove_meter: step(
    z.strictObject({ serial: z.string(), reading: figure }),
    (scene, { serial, reading }) =>
      removeMeter(
        scene.office,
        scene.account.locationId,
        scene.office.today,
        reading,
        positionOf(scene, serial),
      ),
  ),
  accept_use: step(yes, ({ office, account }) => {
    const { date, usage } = orRefused(
      billsReady(office.utility, billingInputsOf(office, account.id), office.today).exception,
      "exception",
    );
    acceptUse(office, account, date ?? "", usage ?? "");
  }),
  by_days: step(yes, ({ office, account }) =>
    orRefused(billByDays(office, account.id) || undefined, "long period"),
  ),
  swap: step(
    shortFor("last_reading", {
      last_reading: figure,
      first_reading: figure.default("0"),
      size: z.string().optional(),
    }),
    ({ office, account }, swap) => {
      const size = swap.size ?? currentMeter(office, account.locationId).size;
      swapMeter(office, account.locationId, office.today, swap.last_reading, {
        size,
        reading: swap.first_reading,
      });
    },
  ),
};

const SERVICE = {
  close: onReadings(({ office, account }, reading) =>
    closeAccount(office, account.id, office.today, reading),
  ),
  move_in: onReadings(({ office, account, household }, reading) => {
    const terms = {
      customer: { name: "Next Customer" },
      class: account.class,
      openedOn: office.today,
    };
    household.accountIds.push(moveIn(office, account.id, reading, terms));
  }),
  stop_for_season: onReadings((scene, readings) =>
    ask(scene, "seasonal_stop", { lastDay: scene.office.today }, readings),
  ),
  restart: step(yes, (scene) => ask(scene, "restart", { restartDay: scene.office.today }, {})),
};

const MONEY = {
  pay: step(payment, pay),
  return_payment: step(day, ({ office, account }, date) => {
    const paid = returnablePayments(entriesOf(office, account.id)).find(
      (entry) => trueDateOf(entry) === date,
    );
    returnPayment(
      office,
      account,
      orRefused(paid, `payment of ${date} that could be returned`).id,
      "Insufficient funds",
    );
  }),
  fee: step(shortFor("id", { id: z.string(), amount: cents.optional() }), chargeFee),
  autopay: step(yesOrNo, ({ office, account }, on) =>
    on === "yes"
      ? startAutopay(office, account, BANK_ACCOUNT)
      : stopAutopay(office, account, "asked"),
  ),
  save_card: step(z.enum(["good", "declined"]), ({ office, account }, card) => {
    if (!onlineMethods(office).includes("card") || account.closedOn)
      throw new Refusal("This account cannot be on autopay by card.");
    saveTestCard(office, account, card === "good" ? "pm_card_visa" : "pm_card_chargeCustomerFail");
  }),
  return_deposit: step(yes, ({ office, account }) => returnDepositEarly(office, account)),
};

const CORRECTIONS = {
  correct_read: correction(
    z.strictObject({
      date: day,
      reading: figure,
      serial: z.string().optional(),
      tampering: yesOrNo.optional(),
    }),
    (scene, { date, reading, serial, tampering }) =>
      correctRead(scene.office, scene.account, date, reading, {
        reason,
        tampering: tampering === "yes",
        position: serial === undefined ? undefined : positionOf(scene, serial),
      }),
  ),
  change_service: correction(
    z.object({ from: day.optional(), services: z.string().optional() }).catchall(z.string()),
    ({ office, account }, { from = office.today, services, ...attributes }) =>
      changeService(office, account, {
        on: from,
        services:
          services === undefined
            ? undefined
            : (orRefuse(readServices(office.version, services)) ?? servicesOf(office.version)),
        attributes,
        reason,
      }),
  ),
  undo_change: correction(day, ({ office, account }, on) =>
    undoServiceChange(office, account, on, reason),
  ),
  correct_date: correction(
    z.strictObject({ was: day, date: day, reading: figure.optional() }),
    ({ office, account }, dates) => correctServiceDate(office, account, { ...dates, reason }),
  ),
  reopen: correction(yes, ({ office, account }) => reopenAccount(office, account, reason)),
  cancel_and_rebill: correction(yes, (scene) =>
    cancelAndRebill(scene.office, scene.account, latestBill(scene).id, { reason }),
  ),
  cancel_bill: correction(yes, (scene) =>
    cancelLatestBill(scene.office, scene.account, latestBill(scene).id, reason),
  ),
  leak_credit: correction(
    z.strictObject({
      normal_usage: figure,
      percent: whole.default(100),
      exception: yesOrNo.optional(),
    }),
    (scene, leak) =>
      adjustForLeak(scene.office, scene.account, latestBill(scene).id, {
        normalUsage: leak.normal_usage,
        percent: leak.percent,
        isException: leak.exception === "yes",
        reason,
      }),
  ),
  credit: adjustment("adjustment", ({ cents }) => cents),
  write_off: adjustment("write_off", ({ cents }) => cents),
  refund: adjustment("refund", ({ refundableCents }) => refundableCents),
  reverse: correction(z.string(), ({ office, account }, kind) => {
    const all = entriesOf(office, account.id);
    const entry = all.find((entry) => entry.kind === kind && isReversible(entry, all));
    reverseEntry(
      office,
      account,
      orRefused(entry, `${spaced(kind)} that could be reversed`).id,
      reason,
    );
  }),
};

const COLLECTIONS = {
  plan: step(whole, (scene, months) =>
    ask(scene, "payment_plan", { months: String(months) }, { months }),
  ),
  ask: step(claim, (scene, kind) => ask(scene, kind, CLAIMS[kind])),
  grant: step(claim, (scene, kind) => {
    const until = kind === "medical_hold" ? addMonths(scene.office.today, 1) : undefined;
    fulfillRequest(scene.office, openRequest(scene, kind), { note: reason, until });
  }),
  withdraw: step(claim, (scene, kind) => withdrawRequest(scene.office, openRequest(scene, kind))),
  decline: step(claim, (scene, kind) =>
    declineRequest(scene.office, openRequest(scene, kind), reason),
  ),
  shut_off: step(z.enum(["yes", "tampering"]), ({ office, account }, why) =>
    why === "yes"
      ? shutOffForNonpayment(office, account)
      : shutOffAtOnce(office, account, why, reason),
  ),
  reconnect: step(yes, ({ office, account }) =>
    reconnect(office, account, { afterHours: false, waiveFee: false }),
  ),
};

const townWide = { isTownWide: true };

const TOWN = {
  /** Mailed today, or dated ahead and mailed on that day, or left unmailed. */
  bill: step(
    z.union([yes, z.literal("unmailed"), z.strictObject({ mail_on: day })]),
    ({ office }, when) => {
      const issueDate = typeof when === "string" ? office.today : when.mail_on;
      Array.from(
        issueBills(
          office,
          startRun(office, {
            kind: "cycle",
            issueDate,
            mailedOn: when === "unmailed" ? undefined : issueDate,
          }),
        ),
      );
    },
    townWide,
  ),
  mail_bills: step(
    yes,
    ({ office }) =>
      recentRuns(office, 50).forEach(
        ({ id, mailedOn }) => mailedOn ?? recordMailing(office, id, office.today),
      ),
    townWide,
  ),
  mail_notices: step(
    yes,
    ({ office }) =>
      changeAccounts(office, () => {
        dateNotices(office);
        for (const notice of openNotices(office, "to_mail"))
          recordNoticeMailed(office, notice, office.today);
      }),
    townWide,
  ),
  close_month: step(z.string(), ({ office }, month) => closeMonth(office, month), townWide),
  deposit_rate: step(
    z.strictObject({ year: whole, percent: figure }),
    ({ office }, { year, percent }) =>
      changeAccounts(office, () => setInterestRate(office, year, percent)),
    townWide,
  ),
  /** With no, the mornings pass with no daily run. With yes, it runs at once and catches up. */
  daily: step(
    yesOrNo,
    ({ town }, on) => {
      town.runsDaily = on === "yes";
      if (town.runsDaily) runMorning(town);
    },
    townWide,
  ),
};

export const STEPS = {
  ...READS,
  ...SERVICE,
  ...MONEY,
  ...CORRECTIONS,
  ...COLLECTIONS,
  ...FIELD_STEPS,
  ...TOWN,
};
export type StepName = keyof typeof STEPS;

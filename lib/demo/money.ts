// How the towns pay, and what happens to the few who do not.
import { addDays, addMonths, earlier } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { dateNotice, recordNoticeMailed } from "@/lib/operations/collections/notices";
import { changeAccounts } from "@/lib/operations/collections/review";
import { shutOffForNonpayment } from "@/lib/operations/collections/shutoffs";
import { dueDrafts, startAutopay } from "@/lib/operations/payments/bank/autopay";
import { createBankFile, markBankFile, nextBankFile } from "@/lib/operations/payments/bank/files";
import {
  beginCharge,
  mandateOfCharge,
  settleCharge,
  startCardAutopay,
} from "@/lib/operations/payments/cards/autopay";
import { recordPayment } from "@/lib/operations/payments/payment";
import { counterMethods, returnPayment } from "@/lib/operations/payments/record";
import { setStripeKeys } from "@/lib/operations/payments/stripe";
import { queueTwin, queueUnmatched } from "@/lib/operations/payments/unmatched";
import { fulfillRequest } from "@/lib/operations/requests/fulfill";
import { makeRequest, requestById } from "@/lib/operations/requests/requests";
import { Sensitive } from "@/lib/platform/host/sealing";
import { english } from "@/lib/platform/i18n/catalogs";
import { cardAutopayWording, cardFeeOf } from "@/lib/platform/office/card-fee";
import { acceptedPayments, officeOn, type Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { balanceOf, entriesOf } from "@/lib/records/ledger/balances";
import { closeMonth } from "@/lib/records/ledger/months";
import { autopayOf } from "@/lib/records/standing/autopay";
import { noticeOf } from "@/lib/records/standing/service";
import { shutoffVerdictOf, standingOf } from "@/lib/records/standing/standing";
import { dueDate } from "@/lib/rules/due-date";
import { addWorkingDays, FEDERAL_ONLY } from "@/lib/rules/working-days";
import { runDaily } from "@/lib/system/schedule/daily";
import { chance } from "./invent";
import type { Month } from "./situations";
import { STAND_IN_KEYS } from "./stripe";
import { TEST_CARDS } from "./stripe-objects";
import type { Town } from "./town";

/** Passes the check-digit test. The demo says to use it, and sends no file anywhere. */
const ROUTING = "123123123";

export const PAYMENT_SETTINGS = {
  officeHours: "Mon–Fri, 8 a.m.–5 p.m.",
  bank: { bankName: "Example Bank", routing: ROUTING, companyId: "1000000000" },
};

export function takeCards(office: Office): void {
  const { secretKey, webhookSecret } = STAND_IN_KEYS;
  setStripeKeys(office, {
    secretKey: new Sensitive(secretKey),
    webhookSecret: new Sensitive(webhookSecret),
  });
}

/** By household. Each stops paying two months before today. */
const DEBTORS = { awaitingNotice: 25, underNotice: 26, shutOff: 27, onPlan: 28 };
const BOUNCER = 8;
const usesAutopay = (index: number) => index % 10 === 2 && index > 30;

export function saveTestCard(
  office: Office,
  account: Account,
  paymentMethodId = "pm_card_visa",
): void {
  startCardAutopay(office, account, {
    card: { customerId: "cus_demo", paymentMethodId, expires: "2034-12", fee: cardFeeOf(office) },
    brand: "visa",
    lastFour: mustExist(TEST_CARDS[paymentMethodId]).last4,
    givenBy: account.email ?? account.name,
    wording: cardAutopayWording(english, office),
  });
}

/** By household. */
const SAVED_CARDS = [33, 36];

/** Does the morning's card charges with no server to ask. Each card answers as Stripe's test card of its name does. */
export function chargeSavedCards(office: Office): void {
  for (const draft of dueDrafts(office, "card")) {
    const charge = beginCharge(office, draft);
    if (!charge) continue;
    const { paymentMethodId } = mustExist(mandateOfCharge(office, charge).card);
    const paid = {
      outcome: "paid",
      intentId: `pi_demo_${charge.id}`,
      paidOn: office.today,
    } as const;
    settleCharge(
      office,
      charge,
      TEST_CARDS[paymentMethodId]?.decline ? { outcome: "declined", why: "declined" } : paid,
    );
  }
}

function sendBankFile(office: Office, date: IsoDate): void {
  const then = officeOn(office, date);
  const { drafts, prenotes } = nextBankFile(then);
  if (drafts.length + prenotes.length === 0) return;
  const file = createBankFile(then);
  markBankFile(office, file, "sent", date);
  markBankFile(
    office,
    file,
    "settled",
    earlier(addWorkingDays(FEDERAL_ONLY, date, 1), office.today),
  );
}

export function enrollInAutopay({ office, households }: Town, date: IsoDate): void {
  for (const index of acceptedPayments(office).includes("card") ? SAVED_CARDS : [])
    changeAccounts(office, () =>
      saveTestCard(officeOn(office, date), mustExist(households[index]).account),
    );
  if (!acceptedPayments(office).includes("bank_draft")) return;
  const wording = english.t("pay.autopayWording", { utility: office.utility.tariff.name });
  for (const [index, { account }] of households.entries()) {
    const bank = {
      holder: account.name,
      routing: ROUTING,
      number: new Sensitive(`0000${4100 + index}`),
      type: "checking",
    } as const;
    if (usesAutopay(index))
      changeAccounts(office, () =>
        startAutopay(officeOn(office, date), account, { ...bank, wording, channel: "paper" }),
      );
  }
  sendBankFile(office, date);
}

/** Most households pay all that they owe within two weeks of the bill. A few miss a month. */
function collect({ office, households }: Town, { billedOn, monthsAgo }: Month, due: IsoDate): void {
  const methods = counterMethods(office);
  for (const [index, { account, seed }] of households.entries()) {
    const date = earlier(
      due,
      addDays(billedOn, 3 + Math.floor(chance(seed, billedOn, "day") * 13)),
    );
    const cents = balanceOf(office, account.id);
    const isBehind = Object.values(DEBTORS).includes(index)
      ? monthsAgo <= 2
      : index > 30 && chance(seed, billedOn, "forgets") < 0.04;
    const isLeftForVisitor = index === 0 && due >= office.today;
    const method =
      index === BOUNCER ? "check" : methods[Math.floor(chance(seed, "method") * methods.length)];
    if (
      !method ||
      cents <= 0 ||
      isBehind ||
      isLeftForVisitor ||
      date > office.today ||
      autopayOf(office, account)
    )
      continue;
    const reference = method === "check" ? String(1100 - monthsAgo) : undefined;
    const then = officeOn(office, date);
    const payment = {
      accountId: account.id,
      date,
      cents,
      method,
      reference,
      key: `demo:${seed}:${billedOn}`,
    };
    const id = changeAccounts(then, () => recordPayment(then, payment));
    if (index === BOUNCER && monthsAgo === 3)
      changeAccounts(then, () => returnPayment(then, account, id, "Insufficient funds"));
  }
}

function pursue({ office, households }: Town, date: IsoDate): void {
  const then = officeOn(office, date);
  const accountOf = (index: number) => mustExist(households[index]).account;
  for (const index of [DEBTORS.underNotice, DEBTORS.shutOff]) {
    const notice = () => mustExist(noticeOf(then, accountOf(index).id));
    dateNotice(then, notice());
    recordNoticeMailed(then, notice(), date);
  }
  const asked = makeRequest(then, accountOf(DEBTORS.onPlan), {
    kind: "payment_plan",
    details: { months: "3" },
    key: "demo",
  });
  fulfillRequest(then, requestById(then, asked), {});
  const { earliest } = shutoffVerdictOf(then, standingOf(then, accountOf(DEBTORS.shutOff)));
  shutOffForNonpayment(officeOn(office, mustExist(earliest)), accountOf(DEBTORS.shutOff));
}

/** Takes a month's bills through their due date, running the real daily work on the days that matter. */
export function collectMonth(town: Town, month: Month): void {
  const { office } = town;
  const due = dueDate(office.version.policies, FEDERAL_ONLY, month.billedOn, "residential").date;
  const morning = (date: IsoDate) => date <= office.today && runDaily(officeOn(office, date));
  morning(month.billedOn);
  collect(town, month, due);
  morning(due);
  if (due <= office.today) {
    chargeSavedCards(officeOn(office, due));
    sendBankFile(office, due);
  }
  morning(addDays(due, 1));
  if (month.monthsAgo === 2) changeAccounts(office, () => pursue(town, addDays(due, 1)));
  // The demo's clerk is behind, which leaves last month for a visitor to close.
  if (month.monthsAgo === 3)
    closeMonth(officeOn(office, earlier(due, office.today)), addMonths(due, -1).slice(0, 7));
}

/** What came in today: a bank's payment under an old number, and one that may be a check already posted. */
export function receiveToday({ office, households }: Town): void {
  const { name } = mustExist(households[29]).account;
  queueUnmatched(office, {
    key: "demo:billpay",
    number: "7-0429",
    name,
    date: office.today,
    cents: 6000,
    reference: "880213",
  });
  const [paid] = entriesOf(office, mustExist(households[10]).account.id).filter(
    ({ kind }) => kind === "payment",
  );
  if (paid) {
    const { accountId, date, cents, method } = paid;
    queueTwin(
      office,
      { accountId, date, cents: -cents, method: mustExist(method), key: "demo:twin" },
      paid,
    );
  }
  runDaily(office);
}

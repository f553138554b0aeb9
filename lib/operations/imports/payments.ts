import { Refusal } from "@/lib/core/refusal";
import { checkPayment, recordPayment, type Payment } from "@/lib/operations/payments/payment";
import { twinOf } from "@/lib/operations/payments/twins";
import {
  accountIdByAlias,
  queuedWithKey,
  queueTwin,
  queueUnmatched,
} from "@/lib/operations/payments/unmatched";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { Cells } from "@/lib/platform/tables/cells";
import type { Field } from "@/lib/platform/tables/mapping";
import { columnName } from "@/lib/platform/tables/rows";
import { PAYMENT_METHODS, type PaymentMethod } from "@/lib/rates/terms/vocabulary";
import { balanceOf } from "@/lib/records/ledger/balances";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { entryWithKey } from "@/lib/records/ledger/post";
import { receivedAt } from "@/lib/rules/received";
import { accountFinder } from "./account-finder";
import {
  ACCOUNT_FIELD,
  choicesOf,
  refuseIfFuture,
  unlessPlaceholder,
  type Importer,
  type Step,
} from "./importer";

const METHOD_SYNONYMS: Record<string, PaymentMethod> = {
  cheque: "check",
  chk: "check",
  ck: "check",
  bill_pay: "check",
  mo: "money_order",
  credit_card: "card",
  debit_card: "card",
  visa: "card",
  mastercard: "card",
  ach: "bank_draft",
  eft: "bank_draft",
  draft: "bank_draft",
  bank: "bank_draft",
  ...Object.fromEntries(
    [
      "cc",
      "credit",
      "debit",
      "charge_card",
      "mc",
      "discover",
      "amex",
      "american_express",
      "online",
      "web",
    ].map((word) => [word, "card"]),
  ),
  ...Object.fromEntries(
    ["e_check", "echeck", "electronic_check", "autopay", "auto_draft"].map((word) => [
      word,
      "bank_draft",
    ]),
  ),
  cashiers_check: "check",
  personal_check: "check",
};

const NOT_PAID =
  /^(declined|denied|void(ed)?|refund(ed)?|nsf|returned( check| payment)?|revers(ed|al)|failed|rejected|cancell?ed|charge ?back|pending)$/i;

/** A list of transactions says, in some column of its own, which of them brought in no money. */
function refuseIfNotPaid({ row, mapping, table }: Cells): void {
  const column = row.cells.findIndex(
    (cell, at) => NOT_PAID.test(cell.trim()) && at !== mapping.columns.name,
  );
  if (column >= 0)
    throw new Refusal(
      `${columnName(table, column)} says "${row.cells[column]?.trim()}", so this is not posted as a payment.`,
    );
}

const DATE: Field = {
  name: "date",
  label: "Date received",
  aliases: ["payment date", "date paid", "deposit date"],
  kind: "date",
  required: true,
};
const AMOUNT: Field = {
  name: "amount",
  label: "Amount",
  aliases: ["payment amount", "amount paid", "payment", "check amount"],
  kind: "money",
  required: true,
};
const METHOD: Field = {
  name: "method",
  label: "Method",
  aliases: ["payment method", "payment type", "tender"],
  choices: choicesOf("method", PAYMENT_METHODS),
  required: true,
};
const REFERENCE: Field = {
  name: "reference",
  label: "Reference",
  aliases: ["ref", "reference no", "ref no", "check no"],
  kind: "identifier",
};
const TIME: Field = {
  name: "time",
  label: "Time received",
  aliases: ["payment time", "time paid"],
};
const PAYER: Field = {
  name: "name",
  label: "Payer's name",
  aliases: ["payer", "payer name", "customer name"],
};

/** Returns a reader of each row's payment, with the key by which it is known if it comes again. */
function paymentReader(office: Office) {
  const repeats = new Map<string, number>();
  return (cells: Cells, payee: number | string, method: PaymentMethod) => {
    refuseIfNotPaid(cells);
    const { date, instant } = cells.moment("date", "time");
    refuseIfFuture(office, date, "date");
    const countsOn = instant && receivedAt(instant, office.utility.tariff.time_zone).countsOn;
    const cents = cells.cents("amount");
    if (cents <= 0) throw new Refusal("A payment must be more than $0.00.", "amount");
    const given = unlessPlaceholder(cells, "reference");
    // One with no digit, such as "cash" or "drop box", tells one payment from no other.
    const reference = given && /\d/.test(given) ? given : undefined;

    // Without a reference, like rows are separate payments, told apart by their order in the file.
    const likeness = JSON.stringify([payee, date, cents, method]);
    const nth = (repeats.get(likeness) ?? 0) + (reference ? 0 : 1);
    repeats.set(likeness, nth);
    const keyOf = (text: string) =>
      ledgerKey.importedPayment(JSON.stringify([payee, date, text.replace(/^0+\B/, "")]));
    const typed = cells.optional("reference");
    // Earlier releases knew a payment by its placeholder too.
    const earlier = typed && !reference && nth === 1 && entryWithKey(office, keyOf(typed));
    const key = reference
      ? keyOf(reference)
      : earlier && earlier.cents === -cents
        ? keyOf(typed)
        : ledgerKey.importedPayment(likeness + nth);

    const posted = entryWithKey(office, key);
    const knownCents = posted ? -posted.cents : queuedWithKey(office, key)?.cents;
    if (knownCents && knownCents !== cents) {
      throw new Refusal(
        `Payment ${reference} was already posted as ${english.money(knownCents)}.`,
        "amount",
      );
    }
    const claims = [{ key, value: String(cents), about: `the amount of payment ${reference}` }];
    return {
      payment: { date, countsOn, cents, method, reference: given, key },
      claims,
      isNew: !knownCents,
    };
  };
}

/** Returns what to do with a new payment for an account: post it, leave it as already there, or ask a clerk. */
function paymentPlacer(office: Office) {
  const claimed = new Set<number>();
  return (payment: Payment): Pick<Step, "write" | "isQueued"> => {
    checkPayment(office, payment);
    const twin = twinOf(office, payment, claimed);
    if (!twin) return { write: () => recordPayment(office, payment) };
    return twin.isCertain
      ? {}
      : { write: () => queueTwin(office, payment, twin.entry), isQueued: true };
  };
}

export const paymentsImporter: Importer = {
  title: "Payments",
  description: "Payments already received, such as an agent's daily list.",
  fields: () => [ACCOUNT_FIELD, DATE, AMOUNT, METHOD, REFERENCE, TIME],

  begin(office) {
    const [findAccount, readPayment] = [accountFinder(office), paymentReader(office)];
    const place = paymentPlacer(office);
    return (cells) => {
      const accountId = findAccount(cells).id;
      const { payment, claims, isNew } = readPayment(
        cells,
        accountId,
        cells.choice("method", PAYMENT_METHODS, METHOD_SYNONYMS),
      );
      return {
        claims,
        cents: payment.cents,
        ...(isNew && place({ ...payment, accountId })),
      };
    };
  },
};

/** The money is already in the bank, so a row with no account is queued and not handed back. */
export const billPayImporter: Importer = {
  title: "Bank bill-pay",
  description:
    "Payments that customers sent through their banks. Any that match no account wait under Payments.",
  fields: () => [ACCOUNT_FIELD, DATE, AMOUNT, REFERENCE, PAYER, TIME],

  begin(office) {
    const [findAccount, readPayment] = [accountFinder(office), paymentReader(office)];
    const place = paymentPlacer(office);

    function accountIdFor(
      cells: Cells,
      number: string,
      payment: Omit<Payment, "accountId">,
    ): number | undefined {
      const aliased = accountIdByAlias(office, number);
      try {
        const { id, closedOn } = findAccount(cells);
        if (!closedOn) return id;
        // A closed account that owes nothing is most likely the payer's old address, unless this payment settled it.
        const isItsOwn =
          balanceOf(office, id) > 0 || twinOf(office, { ...payment, accountId: id })?.isCertain;
        return isItsOwn && !aliased ? id : aliased;
      } catch (error) {
        if (error instanceof Refusal) return aliased;
        throw error;
      }
    }
    return (cells) => {
      const number = cells.optional("account") ?? "";
      const { payment, claims, isNew } = readPayment(cells, number.replace(/^0+\B/, ""), "check");
      const accountId = accountIdFor(cells, number, payment);
      const step = { claims, cents: payment.cents };
      if (!isNew) return step;
      if (accountId) return { ...step, ...place({ ...payment, accountId }) };
      const write = () =>
        queueUnmatched(office, { ...payment, number, name: cells.optional("name") });
      return { ...step, write, isQueued: true };
    };
  },
};

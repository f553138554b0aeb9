import { english } from "@/lib/i18n/catalogs";
import { entryWithKey } from "@/lib/ledger/post";
import { recordPayment } from "@/lib/payments/record";
import { PAYMENT_METHODS, type PaymentMethod } from "@/lib/rates/vocabulary";
import { Refusal } from "@/lib/refusal";
import { ACCOUNT_FIELD, accountFinder, refuseIfFuture, type Importer } from "./importer";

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
};

export const paymentsImporter: Importer = {
  title: "Payments",
  description: "Payments already received, such as a bank's or an agent's daily list.",
  fields: () => [
    ACCOUNT_FIELD,
    {
      name: "date",
      label: "Date received",
      aliases: ["payment date", "date paid", "deposit date"],
      required: true,
    },
    {
      name: "amount",
      label: "Amount",
      aliases: ["payment amount", "amount paid", "payment"],
      required: true,
    },
    {
      name: "method",
      label: "Method",
      aliases: ["payment method", "payment type", "tender"],
      required: true,
    },
    {
      name: "reference",
      label: "Reference",
      aliases: ["ref", "reference no", "ref no", "check no"],
    },
  ],
  dateFields: ["date"],
  begin(office) {
    const findAccount = accountFinder(office);
    const repeats = new Map<string, number>();
    return (cells) => {
      const account = findAccount(cells);
      const date = refuseIfFuture(office, cells.date("date"), "date");
      const cents = cells.cents("amount");
      if (cents <= 0) throw new Refusal("A payment must be more than $0.00.", "amount");
      const method = cells.choice("method", PAYMENT_METHODS, METHOD_SYNONYMS);
      const reference = cells.optional("reference");

      // Without a reference, like rows are separate payments, told apart by their order in the file.
      const likeness = JSON.stringify([account.id, date, cents, method]);
      const nth = (repeats.get(likeness) ?? 0) + (reference ? 0 : 1);
      repeats.set(likeness, nth);
      const identity = reference
        ? JSON.stringify([account.id, date, reference.replace(/^0+\B/, "")])
        : likeness + nth;
      const key = `import:${identity}`;

      const posted = entryWithKey(office, key);
      if (posted && posted.cents !== -cents) {
        const amount = english.money(-posted.cents);
        throw new Refusal(`Payment ${reference} was already posted as ${amount}.`, "amount");
      }
      const payment = { accountId: account.id, date, cents, method, reference, key };

      return {
        claims: [{ key, value: String(cents), about: `the amount of payment ${reference}` }],
        cents,
        write: posted ? undefined : () => recordPayment(office, payment),
      };
    };
  },
};

import { BankFields } from "@/components/pay/bank-fields";
import { AccountTask, Tasks, type TaskScope } from "@/components/staff/office-form";
import { PaymentFields } from "@/components/staff/payment-fields";
import { SelectField, TextField } from "@/components/ui/fields";
import { Facts } from "@/components/ui/lists";
import { Notice } from "@/components/ui/notice";
import type { Entry } from "@/db/schema";
import { autopayOutlook } from "@/lib/operations/payments/bank/autopay";
import { cardPayments, refundableCents } from "@/lib/operations/payments/cards/payments";
import { onlineMethods } from "@/lib/operations/payments/online";
import { returnablePayments } from "@/lib/operations/payments/record";
import { english } from "@/lib/platform/i18n/catalogs";
import { entryName } from "@/lib/platform/i18n/fees";

import { autopayOf } from "@/lib/records/standing/autopay";
import {
  refundToCardAction,
  returnPaymentAction,
  startAutopayAction,
  stopAutopayAction,
} from "./collection-actions";
import { recordPaymentAction } from "./money-actions";

export const entryOption = (entry: Entry) => ({
  value: String(entry.id),
  label: [
    `${english.shortDate(entry.date)}: ${entryName(english, entry)}`,
    english.money(entry.cents),
    entry.reference,
  ]
    .filter(Boolean)
    .join(", "),
});

function Autopay({ scope }: { scope: TaskScope }) {
  const { office, account } = scope;
  const mandate = autopayOf(office, account);
  if (mandate) {
    const { type, lastFour, holder, channel, givenAt, givenBy, wording } = mandate;
    return (
      <AccountTask
        scope={scope}
        title="Autopay is on"
        action={stopAutopayAction}
        submit="Turn it off"
        look="danger"
      >
        <Facts
          facts={[
            ["From", `${holder}, ${type} ••••${lastFour}`],
            [
              channel === "web" ? "Authorized online" : "Signed form entered",
              english.moment(givenAt, office.utility.tariff.time_zone),
            ],
            ["By", givenBy],
          ]}
        />
        <p className="text-muted">{wording}</p>
      </AccountTask>
    );
  }
  if (account.closedOn || !onlineMethods(office).includes("bank_draft")) return null;
  const { first, overdueCents } = autopayOutlook(office, account);
  const { t, money, date } = english;
  return (
    <AccountTask
      scope={scope}
      title="Start autopay from a signed form"
      action={startAutopayAction}
      submit="Turn on autopay"
    >
      <Notice title="Tell them">
        {first
          ? t("autopay.first", { amount: money(first.cents), date: date(first.date) })
          : t("autopay.firstLater")}{" "}
        {overdueCents > 0 &&
          `${t("autopay.arrears", { amount: money(overdueCents) })}. ${t("autopay.arrearsHelp")}`}
      </Notice>
      <BankFields
        words={english}
        office={office}
        wording={t("pay.autopayWording", { utility: office.utility.tariff.name })}
        agree="Their signed authorization is on file"
      />
    </AccountTask>
  );
}

export function PaymentTasks({ scope, entries }: { scope: TaskScope; entries: Entry[] }) {
  const [returnable, refundable] = [returnablePayments(entries), cardPayments(entries)];
  const refundOptions = refundable.flatMap((entry) => {
    const left = refundableCents(scope.office, entry);
    return left > 0
      ? {
          value: String(entry.id),
          label: `${english.shortDate(entry.date)}: up to ${english.money(left)}`,
        }
      : [];
  });
  return (
    <Tasks title="Payments">
      <AccountTask
        scope={scope}
        title="Take a payment"
        action={recordPaymentAction}
        submit="Post the payment"
      >
        <PaymentFields office={scope.office} />
      </AccountTask>
      <Autopay scope={scope} />
      {entries.some(({ kind }) => kind === "payment") && (
        <AccountTask
          scope={scope}
          title="Record a returned payment"
          action={returnPaymentAction}
          submit="Reverse it and add the fee"
          look="danger"
        >
          <SelectField name="entry" label="Payment" options={returnable.map(entryOption)} />
          <TextField name="reason" label="The bank’s reason" hint="The resident sees this." />
        </AccountTask>
      )}
      {refundable.length > 0 && (
        <AccountTask
          scope={scope}
          title="Refund to a card"
          action={refundToCardAction}
          submit="Send the refund"
          isSpent={refundOptions.length === 0}
        >
          <SelectField name="entry" label="Payment" options={refundOptions} />
          <TextField name="cents" label="Amount" inputMode="decimal" />
        </AccountTask>
      )}
    </Tasks>
  );
}

import { AccountTask, ReasonField, Tasks, type TaskScope } from "@/components/staff/office-form";
import { RadioField, SelectField, TextField } from "@/components/ui/fields";
import type { Entry } from "@/db/schema";
import { feesFor, upgradeFees } from "@/lib/operations/billing/fees";
import { isReversible } from "@/lib/operations/corrections/credits";
import { english } from "@/lib/platform/i18n/catalogs";
import { feeName } from "@/lib/platform/i18n/fees";
import { citation } from "@/lib/platform/i18n/lines";

import { stillHeld } from "@/lib/records/deposits/held";
import {
  adjustBalanceAction,
  payOnDepositAction,
  postFeeAction,
  postUpgradeFeeAction,
  reverseEntryAction,
} from "./money-actions";
import { entryOption } from "./payment-tasks";

const { money } = english;

const ADJUSTMENTS = [
  { kind: "adjustment", title: "Give a credit", submit: "Post the credit" },
  { kind: "refund", title: "Refund a credit balance", submit: "Post the refund" },
  { kind: "write_off", title: "Write off a debt", submit: "Write it off" },
];

const DEPOSIT_PAYOUTS = [
  { value: "interest", label: "The interest so far" },
  { value: "all", label: "The deposit and its interest" },
];

function feeOption({ fee, exactly, atMost }: ReturnType<typeof feesFor>[number]) {
  const otherwise = fee.basis === "minimum_per_month_away" ? "by months away" : "at cost";
  const amount =
    exactly !== undefined
      ? money(exactly)
      : atMost !== undefined
        ? `up to ${money(atMost)}`
        : otherwise;
  return { value: fee.id, label: `${feeName(english, fee)}, ${amount}` };
}

export function MoneyTasks({ scope, entries }: { scope: TaskScope; entries: Entry[] }) {
  const { office, account } = scope;
  const fees = account.isPending ? [] : feesFor(office, account);
  const hasDeposit = stillHeld(office, account.id).some(({ kind }) => kind === "deposit");
  const reversible = entries.filter((entry) => isReversible(entry, entries)).map(entryOption);

  return (
    <Tasks title="Fees and credits">
      <AccountTask scope={scope} title="Charge a fee" action={postFeeAction} submit="Post the fee">
        <SelectField
          name="feeId"
          label="Fee"
          options={[{ value: "", label: "Choose a fee" }, ...fees.map(feeOption)]}
        />
        <TextField
          name="cents"
          label="Amount"
          hint="Leave empty where the tariff fixes it."
          inputMode="decimal"
        />
        {fees.some(({ fee }) => fee.basis === "minimum_per_month_away") && (
          <TextField
            name="monthsAway"
            label="Months away"
            hint="For a seasonal reconnection only."
            inputMode="numeric"
          />
        )}
        <ReasonField />
      </AccountTask>
      {upgradeFees(office, account).map(({ fee, cents }) => (
        <AccountTask
          key={fee.id}
          scope={scope}
          title={`Larger meter: charge ${money(cents)} more ${feeName(english, fee).toLowerCase()}`}
          action={postUpgradeFeeAction}
          hidden={{ feeId: fee.id }}
          submit="Post the difference"
        >
          <p className="text-muted">
            This fee grows with the meter’s size ({citation(fee)}). The tariff does not say that a
            change of meter pays the difference, so it is your decision.
          </p>
        </AccountTask>
      ))}
      {hasDeposit && (
        <AccountTask
          scope={scope}
          title="Pay out on the deposit"
          action={payOnDepositAction}
          submit="Credit the account"
        >
          <RadioField name="what" label="What" options={DEPOSIT_PAYOUTS} defaultValue="interest" />
        </AccountTask>
      )}
      {ADJUSTMENTS.map(({ kind, ...task }) => (
        <AccountTask
          key={kind}
          scope={scope}
          action={adjustBalanceAction}
          hidden={{ kind }}
          {...task}
        >
          <TextField name="cents" label="Amount" inputMode="decimal" />
          <ReasonField />
        </AccountTask>
      ))}
      {entries.some(({ kind }) => kind !== "bill") && (
        <AccountTask
          scope={scope}
          title="Reverse a mistake"
          action={reverseEntryAction}
          submit="Reverse it"
          look="danger"
        >
          <SelectField
            name="entry"
            label="Entry"
            hint="To correct a bill, open the bill. What is reversed can be entered again."
            options={reversible}
          />
          <ReasonField />
        </AccountTask>
      )}
    </Tasks>
  );
}

import { toDollars } from "@/lib/core/numbers";
import { staffPath } from "@/lib/core/urls";
import { counterMethods } from "@/lib/operations/payments/record";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import { KeyedPaymentFields } from "./keyed-payment";

interface PaymentFieldsProps {
  office: Office;
  cents?: number;
  /** The form asks whose payment it is. */
  asksAccount?: boolean;
  isInBatch?: boolean;
}

export function PaymentFields({ office, cents, asksAccount, isInBatch }: PaymentFieldsProps) {
  return (
    <KeyedPaymentFields
      methods={counterMethods(office).map((value) => ({
        value,
        label: sentenceCase(english.t(`choice.methods.${value}`)),
      }))}
      lookUpUrl={asksAccount ? `${staffPath(office, "accounts", "suggest")}?by=number` : undefined}
      amount={cents ? toDollars(cents) : undefined}
      date={isInBatch ? undefined : office.today}
    />
  );
}

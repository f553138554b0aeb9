import { BankFields } from "@/components/pay/bank-fields";
import { CheckboxField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Disclosure } from "@/components/ui/layout";
import { secretToken } from "@/lib/core/codes";
import { onlineMethods } from "@/lib/operations/payments/online";
import type { Words } from "@/lib/platform/i18n/words";
import { cardAutopayWording } from "@/lib/platform/office/card-fee";
import type { AccountScope } from "@/lib/records/auth/access";
import { hashOf } from "@/lib/records/auth/links";
import type { Mandate } from "@/lib/records/standing/autopay";
import { saveCardAction, startAutopayAction } from "./actions";

interface WaysProps {
  words: Words;
  scope: AccountScope;
  /** The autopay that is on, which either form replaces. */
  mandate?: Mandate;
}

function BankForm({ words, scope: { office, account }, mandate }: WaysProps) {
  const { t } = words;
  return (
    <Form action={startAutopayAction} hidden={{ account: account.id, language: words.locale }}>
      <BankFields
        words={words}
        office={office}
        wording={t("pay.autopayWording", { utility: office.utility.tariff.name })}
      />
      <Submit>{t(mandate ? "autopay.save" : "autopay.start")}</Submit>
    </Form>
  );
}

function CardForm({ words, scope: { office, account } }: WaysProps) {
  const { t } = words;
  const wording = cardAutopayWording(words, office);
  const hidden = {
    account: account.id,
    language: words.locale,
    key: secretToken(),
    shown: hashOf(wording),
  };
  return (
    <Form action={saveCardAction} hidden={hidden}>
      <p className="rounded-xl bg-sunken p-4">{wording}</p>
      <CheckboxField name="agree" label={t("pay.agree")} />
      <Submit>{t("autopay.saveCard")}</Submit>
      <p className="text-muted">{t("pay.cardHelp")}</p>
    </Form>
  );
}

/** A form for each way that the utility takes. Where there is only one, it is not folded. */
export function AutopayWays(props: WaysProps) {
  const {
    words: { t },
    scope,
    mandate,
  } = props;
  const ways = onlineMethods(scope.office).toReversed();
  const summaries = {
    bank_draft: t(!mandate ? "autopay.byBank" : mandate.card ? "autopay.toBank" : "autopay.change"),
    card: t(!mandate ? "autopay.byCard" : mandate.card ? "autopay.changeCard" : "autopay.toCard"),
  };
  const formFor = (way?: string) =>
    way === "card" ? <CardForm {...props} /> : <BankForm {...props} />;
  if (!mandate && ways.length === 1) return formFor(ways[0]);
  return (
    <div className="divide-y">
      {ways.map((way) => (
        <Disclosure key={way} summary={summaries[way]}>
          {formFor(way)}
        </Disclosure>
      ))}
    </div>
  );
}

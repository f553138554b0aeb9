import { PositionView } from "@/components/account/position";
import { Contact } from "@/components/site/contact";
import { RadioField, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Disclosure, Page } from "@/components/ui/layout";
import { secretToken } from "@/lib/core/codes";
import { toDollars } from "@/lib/core/numbers";
import { positionOf } from "@/lib/operations/collections/position";
import { onlineMethods } from "@/lib/operations/payments/online";
import { sumsToOffer, sumToSuggest } from "@/lib/output/wording/position";
import { howToPayOffice } from "@/lib/output/wording/statement";
import type { Words } from "@/lib/platform/i18n/words";
import { cardFeeInWords, cardFeeOf } from "@/lib/platform/office/card-fee";
import type { AccountScope } from "@/lib/records/auth/access";
import type { Position } from "@/lib/rules/position";
import { startPaymentAction } from "./actions";

interface WaysToPayProps {
  words: Words;
  scope: AccountScope;
  pass: string;
  back?: { href: string; label: string };
}

function PayOnline({
  words,
  scope: { office },
  pass,
  position,
}: WaysToPayProps & { position: Position }) {
  const { t } = words;
  const methods = onlineMethods(office);
  const fee = cardFeeOf(office);
  const options = sumsToOffer(words, position).map(({ cents, label }) => ({
    value: toDollars(cents),
    label,
  }));
  const hidden = {
    utility: office.utility.slug,
    pass,
    key: secretToken(),
    shownCents: position.cents,
  };
  const amount = (label: string) => (
    <TextField
      name="cents"
      label={label}
      hint={t("pay.amountHint")}
      inputMode="decimal"
      autoComplete="off"
    />
  );
  return (
    <Form action={startPaymentAction} hidden={hidden}>
      {options.length > 0 && (
        <RadioField
          name="sum"
          label={t("pay.howMuch")}
          options={options}
          defaultValue={toDollars(sumToSuggest(position))}
        />
      )}
      {amount(t(options.length > 0 ? "pay.otherAmount" : "pay.amount"))}
      <div className="grid gap-2">
        {methods.map((way, at) => (
          <Submit key={way} name="way" value={way} look={at === 0 ? "primary" : "secondary"}>
            {t(way === "card" ? "pay.byCard" : "pay.byBank")}
          </Submit>
        ))}
      </div>
      {methods.includes("card") && (
        <p className="text-muted">
          {fee && t("pay.feeAhead", { fee: cardFeeInWords(words, fee) })} {t("pay.cardHelp")}
        </p>
      )}
    </Form>
  );
}

/**
 * The same for a resident and a guest, but that a pass alone shows no address. It offers only what the
 * tariff accepts and the office has set up.
 */
export function WaysToPay(props: WaysToPayProps) {
  const { words, scope, back } = props;
  const { office, account, access } = scope;
  const { t } = words;
  const position = positionOf(office, account);
  const isOnline = onlineMethods(office).length > 0;
  const number = t("account.number", { number: account.number });

  return (
    <Page
      narrow
      back={back}
      kicker={access ? `${number} · ${account.address}` : number}
      title={t(isOnline ? "pay.title" : "pay.lookUp")}
    >
      <Card>
        <PositionView words={words} position={position} scope={scope} />
      </Card>
      <Card>
        {isOnline && <PayOnline {...props} position={position} />}
        <div className="-my-2">
          <Disclosure summary={t("pay.otherWays")} open={!isOnline}>
            <p>{howToPayOffice(words, office, account)}</p>
            <Contact words={words} utility={office.utility} />
          </Disclosure>
        </div>
      </Card>
    </Page>
  );
}

import { Balance } from "@/components/account/amount-due";
import { BankFields } from "@/components/pay/bank-fields";
import { Contact } from "@/components/site/contact";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Disclosure, Page } from "@/components/ui/layout";
import { secretToken } from "@/lib/core/codes";
import { toDollars } from "@/lib/core/numbers";
import { onlineMethods, passFor } from "@/lib/operations/payments/online";
import { howToPay } from "@/lib/output/wording/statement";
import type { Words } from "@/lib/platform/i18n/words";
import type { AccountScope } from "@/lib/records/auth/access";
import { centsToPay, standingOf } from "@/lib/records/standing/standing";
import { payByCardAction, payByDraftAction } from "./actions";

interface WaysToPayProps {
  words: Words;
  scope: AccountScope;
  back?: { href: string; label: string };
}

/** The same for a resident and a guest. It offers only what the tariff accepts and the office has set up. */
export function WaysToPay({ words, scope: { office, account }, back }: WaysToPayProps) {
  const { t } = words;
  const standing = standingOf(office, account);
  const methods = onlineMethods(office);
  const suggested = centsToPay(standing, office.today);
  const hidden = () => ({
    utility: office.utility.slug,
    pass: passFor(office, account),
    key: secretToken(),
    shownCents: standing.cents,
    language: words.locale,
  });
  const amount = (
    <TextField
      name="cents"
      label={t("pay.amount")}
      hint={t("pay.amountHint")}
      inputMode="decimal"
      defaultValue={suggested > 0 ? toDollars(suggested) : ""}
    />
  );
  return (
    <Page
      narrow
      back={back}
      kicker={`${t("account.number", { number: account.number })} · ${account.address}`}
      title={t("pay.title")}
    >
      <Card>
        <Balance words={words} account={account} standing={standing} />
      </Card>
      <Card>
        <div className="-my-2 divide-y">
          {methods.includes("card") && (
            <Disclosure group="way" summary={t("pay.byCard")} open>
              <Form action={payByCardAction} hidden={hidden()}>
                {amount}
                <p className="text-muted">{t("pay.cardHelp")}</p>
                <Submit>{t("pay.toCard")}</Submit>
              </Form>
            </Disclosure>
          )}
          {methods.includes("bank_draft") && (
            <Disclosure group="way" summary={t("pay.byBank")} open={methods.length === 1}>
              <Form action={payByDraftAction} hidden={hidden()}>
                {amount}
                <BankFields
                  words={words}
                  office={office}
                  wording={t("pay.onceWording", { utility: office.utility.tariff.name })}
                />
                <Submit>{t("pay.payNow")}</Submit>
              </Form>
            </Disclosure>
          )}
          <Disclosure group="way" summary={t("pay.otherWays")} open={methods.length === 0}>
            <p>{howToPay(words, office, account)}</p>
            <Contact words={words} utility={office.utility} />
          </Disclosure>
        </div>
      </Card>
    </Page>
  );
}

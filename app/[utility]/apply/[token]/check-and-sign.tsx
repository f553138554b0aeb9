import type { ReactNode } from "react";
import { applicantFacts, serviceFacts } from "@/components/apply/questions";
import { QuoteView } from "@/components/apply/quote-view";
import { CheckboxField, TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Facts } from "@/components/ui/lists";
import { Notice } from "@/components/ui/notice";
import { withQuery } from "@/lib/core/urls";
import { agreementClauses } from "@/lib/operations/applications/agreement-wording";
import type { Application } from "@/lib/operations/applications/applications";
import { DAYS_KEPT_UNSENT } from "@/lib/operations/applications/apply";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { portalUrl } from "@/lib/platform/outbox/settings";
import { asTyped } from "@/lib/rates/quotes/quote-questions";
import { emailApplicationLinkAction, submitApplicationAction } from "../actions";

export interface StageProps {
  words: Words;
  office: Office;
  application: Application;
  /** What every form on the page must say of itself. */
  hidden: Record<string, string>;
  /** The application's documents. */
  children: ReactNode;
}

export function CheckAndSign({ words, office, application, hidden, children }: StageProps) {
  const { t } = words;
  const { request, token, quote } = application;
  const change = (step: string, what: string) => (
    <MoreLink
      href={withQuery(`/${office.utility.slug}/apply${step}`, { ...asTyped(request), token })}
    >
      {t("site.change")} <span className="sr-only">{what}</span>
    </MoreLink>
  );
  return (
    <Page narrow kicker={t("apply.step", { step: 4 })} title={t("apply.checkTitle")}>
      <Notice>
        <p>{t("apply.saved", { days: DAYS_KEPT_UNSENT })}</p>
        {portalUrl(office, "/") && (
          <Form action={emailApplicationLinkAction} hidden={hidden}>
            <Submit look="secondary">{t("apply.emailLink")}</Submit>
          </Form>
        )}
      </Notice>
      <Card title={t("apply.service")}>
        <Facts facts={serviceFacts(words, office, application)} />
        {change("", t("apply.service"))}
      </Card>
      <Card title={t("apply.detailsTitle")}>
        <Facts facts={applicantFacts(words, application)} />
        {change("/details", t("apply.detailsTitle"))}
      </Card>
      <Card title={t("apply.cost")}>
        <QuoteView words={words} quote={quote} />
      </Card>
      {children}
      <Card title={t("agreement.title")}>
        <ol className="list-decimal space-y-2 pl-6">
          {agreementClauses(words, office).map((clause) => (
            <li key={clause}>{clause}</li>
          ))}
        </ol>
        <Form action={submitApplicationAction} hidden={{ ...hidden, language: words.locale }}>
          <CheckboxField name="agree" label={t("agreement.agree")} />
          <TextField name="signature" label={t("agreement.signature")} autoComplete="name" />
          <Submit>{t("apply.send")}</Submit>
        </Form>
      </Card>
    </Page>
  );
}

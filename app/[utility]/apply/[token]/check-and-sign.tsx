import type { ReactNode } from "react";
import { applicantFacts, serviceFacts } from "@/components/apply/questions";
import { QuoteView } from "@/components/apply/quote-view";
import { Answers } from "@/components/requests/answers";
import { FileForm } from "@/components/requests/documents";
import { Button } from "@/components/ui/button";
import { CheckboxField, TextField } from "@/components/ui/fields";
import { ErrorSummary, FormScope } from "@/components/ui/form-context";
import type { FormState } from "@/components/ui/form-state";
import { Card, Page } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { withQuery } from "@/lib/core/urls";
import { agreementClauses } from "@/lib/operations/applications/agreement-wording";
import type { Application } from "@/lib/operations/applications/applications";
import { DAYS_KEPT_UNSENT } from "@/lib/operations/applications/apply";
import { offersEmailedLink } from "@/lib/operations/applications/come-back";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { asTyped } from "@/lib/rates/quotes/quote-questions";

export interface StageProps {
  words: Words;
  office: Office;
  application: Application;
  /** The route that takes the page's form, with any file that is chosen. */
  action: string;
  /** What was typed in that form, and why it was refused. */
  form: FormState;
  /** The application's documents. */
  children: ReactNode;
}

export function CheckAndSign({ words, office, application, action, form, children }: StageProps) {
  const { t } = words;
  const { request, token, quote, reference } = application;
  const change = (step: string, what: string) => (
    <MoreLink
      href={withQuery(`/${office.utility.slug}/apply${step}`, { ...asTyped(request), token })}
    >
      {t("site.change")} <span className="sr-only">{what}</span>
    </MoreLink>
  );
  return (
    <Page narrow kicker={t("apply.step", { step: 4 })} title={t("apply.checkTitle")}>
      <FileForm action={action}>
        {/* Enter presses a form's first button. */}
        <button name="send" hidden />
        <input type="hidden" name="language" value={words.locale} />
        <Notice>
          <p>{t("apply.saved", { days: DAYS_KEPT_UNSENT })}</p>
          <p className="pb-1">
            {t("apply.reference")} <strong className="whitespace-nowrap">{reference}</strong>
          </p>
          {offersEmailedLink(office) && (
            <Button look="secondary" name="link">
              {t("apply.emailLink")}
            </Button>
          )}
        </Notice>
        {form.message && (
          <div role="status">
            <Notice tone="good">{form.message}</Notice>
          </div>
        )}
        <Card title={t("apply.service")}>
          <Answers answers={serviceFacts(words, office, application)} />
          {change("", t("apply.service"))}
        </Card>
        <Card title={t("apply.detailsTitle")}>
          <Answers answers={applicantFacts(words, application)} />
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
          <FormScope state={form}>
            <ErrorSummary />
            <CheckboxField name="agree" label={t("agreement.agree")} />
            <TextField name="signature" label={t("agreement.signature")} autoComplete="name" />
          </FormScope>
          <Button name="send">{t("apply.send")}</Button>
        </Card>
      </FileForm>
    </Page>
  );
}

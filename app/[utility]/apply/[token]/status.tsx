import { ApplicationProgress } from "@/components/apply/progress";
import { applicantFacts, serviceFacts } from "@/components/apply/questions";
import { QuoteView } from "@/components/apply/quote-view";
import { Answers } from "@/components/requests/answers";
import { FileForm } from "@/components/requests/documents";
import { EventNotice, History } from "@/components/requests/events";
import { Button, ButtonLink } from "@/components/ui/button";
import { NoteField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { ErrorSummary, FormScope } from "@/components/ui/form-context";
import { Card, Disclosure, Page } from "@/components/ui/layout";
import { mustExist } from "@/lib/core/invariant";
import { applicationPath, isOpen } from "@/lib/operations/applications/applications";
import { offersEmailedLink } from "@/lib/operations/applications/come-back";
import { passFor } from "@/lib/operations/payments/online";
import { eventsOf } from "@/lib/platform/timeline/events";
import { accountById } from "@/lib/records/accounts/find";
import { balanceOf } from "@/lib/records/ledger/balances";
import { withdrawApplicationAction } from "../actions";
import type { StageProps } from "./check-and-sign";

function Payment({
  words,
  office,
  application,
}: Pick<StageProps, "words" | "office" | "application">) {
  const account = accountById(office, mustExist(application.accountId));
  return (
    <Card title={words.t("apply.toPay")}>
      <p className="text-4xl font-semibold tracking-tight">
        {words.money(balanceOf(office, account.id))}
      </p>
      <ButtonLink href={`/${office.utility.slug}/pay/${passFor(office, account)}`}>
        {words.t("account.pay")}
      </ButtonLink>
    </Card>
  );
}

export function Status({ action, form, children, ...shown }: StageProps) {
  const { words, office, application } = shown;
  const { t } = words;
  const { id, status, reference, accountId, quote } = application;
  const base = applicationPath(office, application);
  const hidden = { utility: office.utility.slug, token: application.token };
  const [latest, ...before] = eventsOf(office, { applicationId: id }).filter(
    ({ kind }) => kind !== "application_saved",
  );
  return (
    <Page
      narrow
      kicker={`${t("apply.reference")} ${reference}`}
      title={t("apply.statusTitle")}
      lead={t(offersEmailedLink(office) ? "apply.keepReference" : "apply.keepLink")}
    >
      {latest && <EventNotice words={words} event={latest} base={base} />}
      {status === "questioned" && (
        <FileForm action={action}>
          <Card>
            <FormScope state={form}>
              <ErrorSummary />
              <NoteField name="note" label={t("apply.reply")} />
            </FormScope>
          </Card>
          {children}
          <Button name="reply">{t("apply.sendReply")}</Button>
        </FileForm>
      )}
      {status === "approved" && <Payment {...shown} />}
      {status === "connected" && (
        <ButtonLink href={`/register?utility=${office.utility.slug}`}>
          {t("signIn.register")}
        </ButtonLink>
      )}
      {isOpen(application) && (
        <Card title={t("apply.progress")}>
          <ApplicationProgress {...shown} />
        </Card>
      )}
      <Card title={t(accountId ? "apply.price" : "apply.cost")}>
        <QuoteView words={words} quote={quote} />
      </Card>
      {status !== "questioned" && children}
      <History words={words} events={before} base={base} />
      <Card>
        <div className="-my-2 divide-y">
          <Disclosure summary={t("request.details")}>
            <Answers
              answers={[
                ...applicantFacts(words, application),
                ...serviceFacts(words, office, application),
              ]}
            />
          </Disclosure>
          {isOpen(application) && (
            <Disclosure summary={t("apply.withdraw")}>
              <Form action={withdrawApplicationAction} hidden={hidden}>
                <p>{t("apply.withdrawHelp")}</p>
                <Submit look="danger">{t("apply.withdrawNow")}</Submit>
              </Form>
            </Disclosure>
          )}
        </div>
      </Card>
    </Page>
  );
}

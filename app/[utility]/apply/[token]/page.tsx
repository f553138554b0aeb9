import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { getWords } from "@/app/_doors/language";
import { publicOffice } from "@/app/_doors/public";
import { ApplicationStatus } from "@/components/apply/application-status";
import { applicantFacts, serviceFacts } from "@/components/apply/questions";
import { QuoteView } from "@/components/apply/quote-view";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Facts } from "@/components/ui/lists";
import { findApplication } from "@/lib/requests/applications";
import { withQuery } from "@/lib/urls";
import { send } from "../actions";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getWords()).t("apply.statusTitle"), robots: { index: false } };
}

/** Check-your-answers while the application is a draft, and its status page once it is sent. */
export default async function ApplicationPage({ params }: PageProps<"/[utility]/apply/[token]">) {
  const office = await publicOffice(params);
  const words = await getWords();
  const { t } = words;
  const { slug } = office.utility;
  const application = findApplication(office, (await params).token) ?? notFound();
  const { request, token, reference } = application;
  const isDraft = application.status === "draft";
  const change = (step: string, what: string) =>
    isDraft && (
      <MoreLink
        href={withQuery(`/${slug}/apply${step}`, {
          ...request.answers,
          usage: request.usage,
          token,
        })}
      >
        {t("site.change")} <span className="sr-only">{what}</span>
      </MoreLink>
    );

  return (
    <Page
      narrow
      kicker={isDraft ? t("apply.step", { step: 4 }) : `${t("apply.reference")} ${reference}`}
      title={t(isDraft ? "apply.checkTitle" : "apply.statusTitle")}
    >
      <ApplicationStatus words={words} office={office} application={application} />
      <Card title={t("apply.service")}>
        <Facts facts={serviceFacts(words, office, application)} />
        {change("", t("apply.service"))}
      </Card>
      <Card title={t("apply.detailsTitle")}>
        <Facts facts={applicantFacts(words, application)} />
        {change("/details", t("apply.detailsTitle"))}
      </Card>
      <Card title={t("apply.cost")}>
        <QuoteView words={words} quote={application.quote} />
      </Card>
      {isDraft && (
        <Form action={send} hidden={{ utility: slug, token }}>
          <Submit>{t("apply.send")}</Submit>
        </Form>
      )}
    </Page>
  );
}

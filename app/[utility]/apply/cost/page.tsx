import { redirect } from "next/navigation";
import { getWords, titled } from "@/app/_doors/language";
import { publicOffice } from "@/app/_doors/public";
import { FigureFields, QuestionFields } from "@/components/apply/questions";
import { QuoteView } from "@/components/apply/quote-view";
import { Button } from "@/components/ui/button";
import { Carry } from "@/components/ui/carry";
import { ErrorSummary, FormScope } from "@/components/ui/form-context";
import { Card, Disclosure, Page } from "@/components/ui/layout";
import { LiveForm } from "@/components/ui/live-form";
import { withQuery } from "@/lib/core/urls";
import { readAnswers } from "@/lib/rates/inputs";
import { quoteConnection } from "@/lib/rates/quotes/quote";
import {
  figuresAsked,
  followUpQuestions,
  openingQuestions,
  projectQuestions,
} from "@/lib/rates/quotes/quote-questions";
import { requestIn } from "../request";

export const generateMetadata = titled((t) => t("apply.costTitle"));

export default async function CostPage({
  params,
  searchParams,
}: PageProps<"/[utility]/apply/cost">) {
  const office = await publicOffice(params);
  const words = await getWords(office);
  const { t } = words;
  const { utility, version } = office;
  const { typed, request, form } = await requestIn(office, words, searchParams);
  const back = { href: withQuery(`/${utility.slug}/apply`, typed), label: t("site.back") };
  const opening =
    readAnswers(openingQuestions(utility.tariff, version), typed).value ?? redirect(back.href);
  const questions = followUpQuestions(version, opening);
  const asking = { words, office, typed };
  const figures = figuresAsked(version, opening);
  const projectFigures = figures.filter((name) => name !== "usage");
  const project = projectQuestions(version, request ?? { answers: opening, figures: {} });
  const isProject =
    projectFigures.some((name) => typed[name]) ||
    project.some(({ name }) => (typed[name] ?? "no") !== "no");

  return (
    <Page
      narrow
      back={back}
      kicker={t("apply.step", { step: 2 })}
      title={t("apply.costTitle")}
      lead={t("apply.costLead")}
    >
      <LiveForm className="space-y-5">
        <FormScope state={form}>
          <ErrorSummary />
          {questions.length + figures.length > 0 && (
            <Card>
              <QuestionFields {...asking} questions={questions} />
              <FigureFields {...asking} figures={figures.filter((name) => name === "usage")} />
              {projectFigures.length > 0 && (
                <Disclosure summary={t("apply.project")} open={isProject || undefined}>
                  <FigureFields {...asking} figures={projectFigures} />
                  <QuestionFields {...asking} questions={project} />
                </Disclosure>
              )}
              <Button look="secondary">{t("apply.updateCost")}</Button>
            </Card>
          )}
        </FormScope>
        {request && (
          <Card title={t("apply.cost")}>
            <QuoteView words={words} quote={quoteConnection(version, request)} />
          </Card>
        )}
        <Button formAction={`/${utility.slug}/apply/details`}>{t("site.continue")}</Button>
        <Carry values={{ ...opening, token: typed.token }} />
      </LiveForm>
    </Page>
  );
}

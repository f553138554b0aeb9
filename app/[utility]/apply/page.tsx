import { getWords, titled } from "@/app/_doors/language";
import { publicOffice } from "@/app/_doors/public";
import { QuestionFields } from "@/components/apply/questions";
import { Button } from "@/components/ui/button";
import { Carry } from "@/components/ui/carry";
import { ErrorSummary, FormScope } from "@/components/ui/form-context";
import { Card, Page } from "@/components/ui/layout";
import { openingQuestions } from "@/lib/rates/quotes/quote-questions";
import { ComeBack } from "./come-back";
import { requestIn } from "./request";

export const generateMetadata = titled((t) => t("apply.title"));

export default async function ApplyPage({ params, searchParams }: PageProps<"/[utility]/apply">) {
  const office = await publicOffice(params);
  const words = await getWords();
  const { t } = words;
  const { typed, form } = await requestIn(office, words, searchParams);
  const questions = openingQuestions(office.utility.tariff, office.version);
  return (
    <Page
      narrow
      kicker={t("apply.step", { step: 1 })}
      title={t("apply.title")}
      lead={t("apply.lead")}
    >
      <Card>
        <form action={`/${office.utility.slug}/apply/cost`} className="space-y-5">
          <FormScope state={form}>
            <ErrorSummary />
            <QuestionFields words={words} office={office} typed={typed} questions={questions} />
          </FormScope>
          <Button>{t("site.continue")}</Button>
          <Carry values={typed} except={questions.map(({ name }) => name)} />
        </form>
      </Card>
      {!typed.token && <ComeBack words={words} office={office} />}
    </Page>
  );
}

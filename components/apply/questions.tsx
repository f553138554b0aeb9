import { RadioField, SelectField } from "@/components/ui/fields";
import type { Fact } from "@/components/ui/lists";
import { attributeName, choiceName } from "@/lib/i18n/choices";
import type { Messages, Words } from "@/lib/i18n/words";
import type { Question } from "@/lib/rates/inputs";
import { followUpQuestions, openingQuestions } from "@/lib/rates/quote-questions";
import type { ConnectionKind } from "@/lib/rates/vocabulary";
import type { Application } from "@/lib/requests/applications";
import type { Office } from "@/lib/utilities/office";

function questionText(words: Words, office: Office, name: string): string {
  const key = `apply.questions.${name as keyof Messages["apply"]["questions"]}` as const;
  return words.t.has(key) ? words.t(key) : attributeName(words, office.utility.tariff, name);
}

function answerText(words: Words, name: string, value: string): string {
  return name === "kind"
    ? words.t(`apply.kinds.${value as ConnectionKind}`)
    : choiceName(words, name, value);
}

interface QuestionFieldProps {
  words: Words;
  office: Office;
  question: Question;
  answer?: string;
}

export function QuestionField({ words, office, question, answer }: QuestionFieldProps) {
  const { name, values } = question;
  const Field = values.length > 3 ? SelectField : RadioField;
  return (
    <Field
      name={name}
      label={questionText(words, office, name)}
      options={values.map((value) => ({ value, label: answerText(words, name, value) }))}
      defaultValue={answer ?? question.default ?? values[0]}
    />
  );
}

export function serviceFacts(words: Words, office: Office, { request }: Application): Fact[] {
  const { utility, version } = office;
  const asked = [
    ...openingQuestions(utility.tariff, version),
    ...followUpQuestions(version, request.answers),
  ];
  return [
    ...asked.map(({ name }): Fact => [
      questionText(words, office, name),
      answerText(words, name, request.answers[name] ?? ""),
    ]),
    [words.t("apply.usage"), request.usage && words.number(request.usage)],
  ];
}

export function applicantFacts({ t }: Words, application: Application): Fact[] {
  return (["name", "serviceAddress", "mailingAddress", "email", "phone"] as const).map((field) => [
    t(`apply.${field}`),
    application[field],
  ]);
}

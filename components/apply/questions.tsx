import { RadioField, SelectField, TextField } from "@/components/ui/fields";
import type { Fact } from "@/components/ui/lists";
import type { Application } from "@/lib/operations/applications/applications";
import { attributeName, choiceName } from "@/lib/platform/i18n/choices";
import type { Messages, Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import type { Typed } from "@/lib/rates/inputs";
import type { Question } from "@/lib/rates/questions";
import { QUOTE_FIGURES, type QuoteFigure } from "@/lib/rates/quotes/quote-item";
import {
  followUpQuestions,
  openingQuestions,
  projectQuestions,
} from "@/lib/rates/quotes/quote-questions";
import { UNSURE, type ConnectionKind } from "@/lib/rates/terms/vocabulary";

function questionText(words: Words, office: Office, name: string): string {
  const key = `apply.questions.${name as keyof Messages["apply"]["questions"]}` as const;
  return words.t.has(key) ? words.t(key) : attributeName(words, office.utility.tariff, name);
}

function answerText(words: Words, name: string, value: string): string {
  if (value === UNSURE) return words.t("apply.unsure");
  return name === "kind"
    ? words.t(`apply.kinds.${value as ConnectionKind}`)
    : choiceName(words, name, value);
}

interface Asking {
  words: Words;
  office: Office;
  typed: Typed;
}

export function QuestionFields({
  words,
  office,
  typed,
  questions,
}: Asking & { questions: Question[] }) {
  return questions.map(({ name, values, default: usual }) => {
    const Field = values.length > 3 ? SelectField : RadioField;
    return (
      <Field
        key={name}
        name={name}
        label={questionText(words, office, name)}
        hint={name === "meter_size" ? words.t("apply.meterHint") : undefined}
        options={values.map((value) => ({ value, label: answerText(words, name, value) }))}
        defaultValue={typed[name] ?? (values.includes(UNSURE) ? undefined : (usual ?? values[0]))}
      />
    );
  });
}

export function FigureFields({
  words: { t },
  typed,
  figures,
}: Asking & { figures: QuoteFigure[] }) {
  return figures.map((name) => (
    <TextField
      key={name}
      name={name}
      label={t(`apply.figures.${name}`)}
      hint={t(`apply.hints.${name}`)}
      inputMode="numeric"
      defaultValue={typed[name]}
    />
  ));
}

export function serviceFacts(words: Words, office: Office, { request }: Application): Fact[] {
  const { utility, version } = office;
  const { answers, figures } = request;
  const asked = [
    ...openingQuestions(utility.tariff, version),
    ...followUpQuestions(version, answers),
    ...projectQuestions(version, request).filter(({ name }) => answers[name] !== "no"),
  ];
  return [
    ...asked.map(({ name }): Fact => [
      questionText(words, office, name),
      answerText(words, name, answers[name] ?? ""),
    ]),
    ...QUOTE_FIGURES.map((name): Fact => [
      words.t(`apply.figures.${name}`),
      figures[name] && words.number(figures[name]),
    ]),
  ];
}

export function applicantFacts({ t, date }: Words, application: Application): Fact[] {
  const { owner, wantedOn } = application;
  return [
    ...(["name", "serviceAddress", "mailingAddress", "email", "phone"] as const).map(
      (field): Fact => [t(`apply.${field}`), application[field]],
    ),
    [t("apply.landlord"), owner],
    [t("apply.wanted"), wantedOn && date(wantedOn)],
  ];
}

// What a quote needs to be told. A form asks only what can change this tariff's answer.
import { applies, type Attributes } from "./attributes";
import {
  problemsOf,
  questionsOf,
  readAnswers,
  readQuantity,
  type Question,
  type Reading,
  type Typed,
} from "./inputs";
import { feesQuotedFor, type QuoteRequest } from "./quote";
import type { Tariff, Version } from "./tariff/schema";
import { APPLICANT_FACTS, CONNECTION_KINDS } from "./vocabulary";

const DEPOSIT_FACTS = { good_credit: "no", age_65: "no", recent_debt: "no" };

const FACT_QUESTIONS: Question[] = Object.entries({ ...APPLICANT_FACTS, ...DEPOSIT_FACTS }).map(
  ([name, answer]) => ({ name, values: ["yes", "no"], default: answer }),
);

export function openingQuestions(tariff: Tariff, version: Version): Question[] {
  return [
    { name: "kind", values: CONNECTION_KINDS, default: "new_tap" },
    ...questionsOf(tariff, version),
  ];
}

export function followUpQuestions(version: Version, answers: Attributes): Question[] {
  const fees = feesQuotedFor(version, answers.kind);
  const matter = fees.flatMap(({ when, unless }) => Object.keys({ ...when, ...unless }));
  if (version.policies.deposit && fees.some(({ kind }) => kind === "deposit")) {
    matter.push(
      "good_credit",
      ...(answers.class === "residential" ? ["age_65", "recent_debt"] : []),
    );
  }
  return FACT_QUESTIONS.filter(({ name }) => matter.includes(name));
}

export function needsExpectedUse(version: Version, answers: Attributes): boolean {
  return feesQuotedFor(version, answers.kind).some(
    (fee) => fee.basis === "months_of_bills" && applies(fee, answers),
  );
}

export function readQuoteRequest(
  tariff: Tariff,
  version: Version,
  typed: Typed,
): Reading<QuoteRequest> {
  const answers = readAnswers([...openingQuestions(tariff, version), ...FACT_QUESTIONS], typed);
  const usage: Reading<string | undefined> = typed.usage?.trim()
    ? readQuantity("usage", typed.usage)
    : { value: undefined };
  if (answers.problems || usage.problems) return { problems: problemsOf(answers, usage) };
  return { value: { answers: answers.value, usage: usage.value } };
}

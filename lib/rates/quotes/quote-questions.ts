// What a quote needs to be told. A form asks only what can change this tariff's answer.
import { parseFigure, type Figure } from "@/lib/core/numbers";
import {
  problemsOf,
  readAnswers,
  readQuantity,
  type Reading,
  type Typed,
} from "@/lib/rates/inputs";
import { questionsOf, type Question } from "@/lib/rates/questions";
import type { Tariff, Version } from "@/lib/rates/tariff/schema";
import { applies, type Attributes } from "@/lib/rates/terms/attributes";
import { APPLICANT_FACTS, CONNECTION_KINDS, isHome, UNSURE } from "@/lib/rates/terms/vocabulary";
import { extensionFeet } from "./construction";
import { feesQuotedFor } from "./quote";
import { QUOTE_FIGURES, type QuoteFigure, type QuoteRequest } from "./quote-item";
import { DEPOSIT_FACTS } from "./unsure";

const PROJECT_FACTS = {
  subdivides: "no",
  special_demand: "no",
  platted: "no",
  developer_default: "no",
};

const yesOrNo = (facts: Record<string, string>): Question[] =>
  Object.entries(facts).map(([name, answer]) => ({
    name,
    values: ["yes", "no", UNSURE],
    default: answer,
  }));

const FACT_QUESTIONS = yesOrNo({ ...APPLICANT_FACTS, ...DEPOSIT_FACTS });
const PROJECT_QUESTIONS = yesOrNo(PROJECT_FACTS);

/**
 * What an applicant's form takes a question left blank to mean. The API takes the usual answer instead.
 * Dividing land and unusual demand are folded away as rare, so leaving them alone means no.
 */
export const UNANSWERED: Attributes = Object.fromEntries(
  [...FACT_QUESTIONS.map(({ name }) => name), "platted", "developer_default"].map((name) => [
    name,
    UNSURE,
  ]),
);

/** The least and most of each figure that counts something. */
const COUNTS = {
  connections: [1, 10_000],
  meters: [1, 10_000],
  extension_feet: [0, 100_000],
} as const;

export function openingQuestions(tariff: Tariff, version: Version): Question[] {
  return [
    { name: "kind", values: CONNECTION_KINDS, default: "new_tap" },
    ...questionsOf(tariff, version).filter(
      ({ name, values }) => values.length > 0 && !tariff.attributes[name]?.follows,
    ),
  ];
}

export function followUpQuestions(version: Version, answers: Attributes): Question[] {
  const fees = feesQuotedFor(version, answers.kind);
  const matter = fees.flatMap(({ when, unless }) => Object.keys({ ...when, ...unless }));
  if (version.policies.deposit && fees.some(({ kind }) => kind === "deposit")) {
    matter.push("good_credit", ...(isHome(answers.class) ? ["age_65", "recent_debt"] : []));
  }
  return FACT_QUESTIONS.filter(({ name }) => matter.includes(name));
}

/** The questions that only an unusual connection answers with a yes. */
export function projectQuestions({ policies }: Version, request: QuoteRequest): Question[] {
  const { kind, class: customerClass, platted } = request.answers;
  const mayBeFree = !!policies.extension && isHome(customerClass) && extensionFeet(request) > 0;
  const isAsked: Record<string, boolean> = {
    platted: mayBeFree,
    developer_default: mayBeFree && platted !== "no",
  };
  return PROJECT_QUESTIONS.filter(({ name }) => kind === "new_tap" && (isAsked[name] ?? true));
}

export function figuresAsked(version: Version, answers: Attributes): QuoteFigure[] {
  const fees = feesQuotedFor(version, answers.kind);
  const isAsked = {
    usage: fees.some((fee) => fee.basis === "months_of_bills" && applies(fee, answers)),
    connections: fees.some((fee) => fee.basis === "fixed" && fee.per_service_unit),
    meters: answers.kind === "new_tap",
    extension_feet: answers.kind === "new_tap",
  };
  return QUOTE_FIGURES.filter((name) => isAsked[name]);
}

function readFigure(field: QuoteFigure, typed: string): Reading<Figure> {
  if (field === "usage") return readQuantity(field, typed);
  const [least, most] = COUNTS[field];
  const value = parseFigure(typed.replace(/\s*(feet|ft\.?|pies)$/i, ""));
  const isCount = value && /^\d+$/.test(value) && Number(value) >= least && Number(value) <= most;
  return isCount ? { value } : { problems: [{ field, typed, cause: "not_a_count", least, most }] };
}

export function readQuoteRequest(
  tariff: Tariff,
  version: Version,
  typed: Typed,
): Reading<QuoteRequest> {
  const questions = [...openingQuestions(tariff, version), ...FACT_QUESTIONS, ...PROJECT_QUESTIONS];
  const answers = readAnswers(questions, typed);
  const given = QUOTE_FIGURES.flatMap((name) => {
    const text = typed[name]?.trim();
    return text ? [{ name, ...readFigure(name, text) }] : [];
  });
  const problems = problemsOf(answers, ...given);
  if (!answers.value || problems.length > 0) return { problems };
  const figures = Object.fromEntries(given.map(({ name, value }) => [name, value]));
  return { value: { answers: answers.value, figures } };
}

/** A request as the fields of a form or an address, which `readQuoteRequest` reads back. */
export const asTyped = ({ answers, figures }: QuoteRequest): Typed => ({ ...answers, ...figures });

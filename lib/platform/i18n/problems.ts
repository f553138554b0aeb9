import type { InputProblem } from "@/lib/rates/inputs";
import { MAX_USAGE } from "@/lib/rates/terms/vocabulary";
import type { Words } from "./words";

const NAMED_FIELDS = [
  "usage",
  "previous_reading",
  "current_reading",
  "winter_average",
  "irrigation_usage",
  "deduct_usage",
  "services",
  "meter_size",
  "class",
  "connections",
  "meters",
  "extension_feet",
] as const;
const LONGEST_ECHO = 40;

/** Says what is wrong with an input, and what it accepts. */
export function describeProblem(words: Words, problem: InputProblem): string {
  const { t } = words;
  const field = t(
    `problem.fields.${NAMED_FIELDS.find((name) => name === problem.field) ?? "other"}`,
  );
  const typed = problem.typed.slice(0, LONGEST_ECHO);
  if (problem.cause === "not_a_count") {
    return t("problem.not_a_count", {
      field,
      typed,
      least: problem.least,
      most: words.number(problem.most),
    });
  }
  if (problem.cause !== "unknown") {
    return t(`problem.${problem.cause}`, { field, typed, max: words.number(MAX_USAGE) });
  }
  const accepted = words.any(problem.accepted);
  return t(typed ? "problem.unknown" : "problem.unanswered", { field, typed, accepted });
}

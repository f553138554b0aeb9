// The first two steps hold nothing personal, so their answers travel in the address.
import { queryOf } from "@/app/_doors/params";
import { describeProblem } from "@/lib/platform/i18n/problems";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { usualAnswers } from "@/lib/rates/questions";
import { readQuoteRequest, UNANSWERED } from "@/lib/rates/quotes/quote-questions";

export async function requestIn(
  { utility, version }: Office,
  words: Words,
  searchParams: Parameters<typeof queryOf>[0],
) {
  const typed: Record<string, string | undefined> = {
    kind: "new_tap",
    ...usualAnswers(utility.tariff, version),
    ...(await queryOf(searchParams)),
  };
  const { value: request, problems = [] } = readQuoteRequest(utility.tariff, version, {
    ...UNANSWERED,
    ...typed,
  });
  const errors = problems.map((problem) => ({
    field: problem.field,
    message: describeProblem(words, problem),
  }));
  return { typed, request, errors, form: { errors, heading: words.t("site.problem") } };
}

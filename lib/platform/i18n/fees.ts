import type { Entry, FeeCharged } from "@/db/schema";
import type { Review } from "@/lib/rates/quotes/construction";
import { isOpenEnded, leastCents, type Quote } from "@/lib/rates/quotes/quote";
import type { QuoteItem, Working } from "@/lib/rates/quotes/quote-item";
import { sectionName } from "./lines";
import type { Words } from "./words";

export function feeName(words: Words, fee: FeeCharged): string {
  return fee.label ? words.local(fee.label) : words.t(`fee.kinds.${fee.kind}`);
}

export function entryName(words: Words, entry: Entry): string {
  if (entry.fee) return feeName(words, entry.fee);
  const method = entry.method ? words.t(`choice.methods.${entry.method}`) : "";
  return words.t(`entry.${entry.kind}`, { method });
}

export function quotedAmount(
  { t, money }: Words,
  { basis, cents, working }: Pick<QuoteItem, "basis" | "cents" | "working">,
) {
  if (working?.kind === "unsure") return t("fee.mayApply");
  if (cents === null) return t("fee.atCost");
  return basis === "capped" ? t("fee.upTo", { amount: money(cents) }) : money(cents);
}

export function quotedTotal(words: Words, quote: Quote): string {
  const { items, cents } = quote;
  if (isOpenEnded(quote)) return words.t("fee.atLeast", { amount: words.money(leastCents(quote)) });
  return quotedAmount(words, {
    cents,
    basis: items.some(({ basis }) => basis === "capped") ? "capped" : "fixed",
  });
}

/** How much higher an "at least" total could go, where the tariff's figures can say. */
export function mostInWords({ t, money }: Words, quote: Quote): string | undefined {
  const most = quote.mostCents ?? quote.cents;
  if (!isOpenEnded(quote) || most <= leastCents(quote)) return undefined;
  const hasUnpriced = quote.items.some(
    ({ cents, working }) => (working?.kind === "unsure" ? working.price.cents : cents) === null,
  );
  return t(hasUnpriced ? "apply.mostPlusAtCost" : "apply.most", { amount: money(most) });
}

export function reviewInWords({ t }: Words, { reason, section }: Review): string {
  return t("apply.review.text", { reason, section: sectionName(section) });
}

function extensionWorking(
  { t, number, money }: Words,
  { feet, free, mayBeFree, cost }: Extract<Working, { kind: "extension" }>,
): string {
  if (mayBeFree)
    return t("apply.extension.unsure", { feet: number(feet), free: number(mayBeFree) });
  const split = t(free > 0 ? "apply.extension.shared" : "apply.extension.whole", {
    feet: number(feet),
    free: number(free),
    yours: number(feet - free),
  });
  if (!cost) return split;
  const { cents, oversizingCents, sharedBy } = cost;
  const line =
    oversizingCents > 0
      ? t("apply.extension.lessOversizing", {
          cost: money(cents),
          oversizing: money(oversizingCents),
        })
      : money(cents);
  const sum = [
    line,
    free > 0 && `× ${number(feet - free)} ÷ ${number(feet)}`,
    sharedBy > 1 && t("apply.extension.applicants", { sharedBy }),
  ];
  return `${split} ${sum.filter(Boolean).join(" ")}`;
}

export function quoteWorking(words: Words, { working }: QuoteItem): string | undefined {
  const { t } = words;
  switch (working?.kind) {
    case "service_units":
    case "connections":
      return t(working.kind === "connections" ? "apply.connections" : "apply.units", {
        units: words.number(working.units),
        price: words.price(working.price),
      });
    case "months_of_bills":
      return working.monthlyCents === null
        ? t("fee.monthsOfBills", { months: working.months })
        : t("apply.months", { months: working.months, amount: words.money(working.monthlyCents) });
    case "months_away":
      return t("apply.months", {
        months: working.months,
        amount: words.money(working.monthlyCents),
      });
    case "extension":
      return extensionWorking(words, working);
    case "income_tax":
      return `${words.money(working.baseCents)} × ${working.percent}% ÷ (100% − ${working.percent}%)`;
    case "unsure": {
      const { basis, cents } = working.price;
      return t("apply.ifItApplies", { basis, amount: words.money(cents ?? 0) });
    }
    case "waived":
      return t(`apply.waived.${working.reason}`);
  }
}

import type { FeeCharged } from "@/lib/ledger/books";
import type { Entry } from "@/lib/ledger/post";
import type { QuoteItem } from "@/lib/rates/quote";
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
  { basis, cents }: Pick<QuoteItem, "basis" | "cents">,
) {
  if (cents === null) return t("fee.atCost");
  return basis === "capped" ? t("fee.upTo", { amount: money(cents) }) : money(cents);
}

export function quoteWorking(words: Words, { working }: QuoteItem): string | undefined {
  const { t } = words;
  switch (working?.kind) {
    case "service_units":
      return t("apply.units", {
        units: words.number(working.units),
        price: words.price(working.price),
      });
    case "months_of_bills":
      return working.monthlyCents === null
        ? t("fee.monthsOfBills", { months: working.months })
        : t("apply.months", { months: working.months, amount: words.money(working.monthlyCents) });
    case "waived":
      return t(`apply.waived.${working.reason}`);
  }
}

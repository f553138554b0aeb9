// A fee for paying by card. It is the cardholder's cost of that way to pay, and never part of a bill.
import type { CardFee, SavedCard } from "@/db/schema";
import { Decimal, toCents } from "@/lib/core/numbers";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "./office";

/** Local Government Code §132.003. */
export const MOST_PERCENT = 5;

/** In Texas only a city or a district may charge one (Business and Commerce Code §604A.0021). */
export const mayChargeCardFee = ({ utility: { tariff } }: Office) =>
  !tariff.texas || tariff.ownership === "public";

export const cardFeeOf = (office: Office): CardFee | null =>
  mayChargeCardFee(office) ? office.utility.settings.cardFee : null;

function priced({ utility }: Office, fee: CardFee | null, cents: number): number {
  if (!fee) return 0;
  const asked =
    "percent" in fee ? toCents(new Decimal(cents).times(fee.percent).div(10_000)) : fee.flatCents;
  return utility.tariff.texas ? Math.min(asked, Math.floor((cents * MOST_PERCENT) / 100)) : asked;
}

export const cardFeeOn = (office: Office, cents: number) =>
  priced(office, cardFeeOf(office), cents);

/** Autopay takes today's fee, or the one that was agreed to if that is less. */
export const agreedFee = (office: Office, { fee }: SavedCard, cents: number) =>
  Math.min(cardFeeOn(office, cents), priced(office, fee, cents));

/** Such as "2.5%" or "$1.50". */
export const cardFeeInWords = ({ money }: Words, fee: CardFee) =>
  "percent" in fee ? `${fee.percent}%` : money(fee.flatCents);

/** What someone agrees to for autopay by card. */
export function cardAutopayWording(words: Words, office: Office): string {
  const fee = cardFeeOf(office);
  const facts = { hasFee: fee ? "yes" : "no", fee: fee ? cardFeeInWords(words, fee) : "" };
  return words.t("pay.cardAutopayWording", { utility: office.utility.tariff.name, ...facts });
}

/** Stripe's least charge. */
export const LEAST_CARD_CENTS = 50;

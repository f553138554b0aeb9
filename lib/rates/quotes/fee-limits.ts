import { Decimal, sumCents, toCents } from "@/lib/core/numbers";
import { priceMonth } from "@/lib/rates/price";
import type { Fee } from "@/lib/rates/tariff/fees";
import type { Version } from "@/lib/rates/tariff/schema";
import {
  applies,
  type Attributes,
  attributesIn,
  orUnpriceable,
  Unpriceable,
  valueFor,
} from "@/lib/rates/terms/attributes";
import { APPLICANT_FACTS, isPiped, PIPED_SERVICES } from "@/lib/rates/terms/vocabulary";
import { serviceUnits } from "./quote-item";

/** What the tariff lets staff charge for a fee. With neither figure, it is at cost. */
export interface FeeLimit {
  exactly?: number;
  atMost?: number;
}

export interface Circumstances {
  attributes: Attributes;
  monthsAway?: number;
  usualBillCents?: number;
}

/** The one-off fees open to an account. Staff judge what turned on an applicant's answers. */
export function chargeableFees({ fees }: Version, attributes: Attributes): Fee[] {
  return fees.filter((fee) => {
    const { basis, kind, when = {}, unless } = fee;
    // An account with no meter cannot be charged by its meter's size.
    if (
      !attributes.meter_size &&
      "amount" in fee &&
      fee.amount &&
      attributesIn(fee.amount).includes("meter_size")
    )
      return false;
    const onAccount = Object.entries(when).filter(([name]) => !(name in APPLICANT_FACTS));
    const isOneOff =
      basis !== "not_applicable" && basis !== "monthly_per_inch" && kind !== "board_assessment";
    return isOneOff && applies({ when: Object.fromEntries(onAccount), unless }, attributes);
  });
}

export function limitOf(
  version: Version,
  fee: Fee,
  { attributes, monthsAway, usualBillCents }: Circumstances,
): FeeLimit {
  switch (fee.basis) {
    case "fixed":
      return {
        exactly: toCents(
          new Decimal(valueFor(fee.amount, attributes)).times(
            serviceUnits(version, fee, attributes),
          ),
        ),
      };
    case "capped":
      return { atMost: toCents(valueFor(fee.amount, attributes)) };
    case "months_of_bills":
      return { atMost: usualBillCents && usualBillCents * fee.months };
    case "minimum_per_month_away": {
      const minimum = orUnpriceable(() =>
        priceMonth(version, { usage: "0", attributes, services: PIPED_SERVICES }),
      );
      if (minimum instanceof Unpriceable) return {};
      const cents = sumCents(
        minimum.lines.filter(({ role, service }) => role === "minimum" && isPiped(service)),
      );
      return { exactly: monthsAway && cents * Math.min(monthsAway, fee.most_months) };
    }
    default:
      return {};
  }
}

/** Splits an amount in proportion to weights, to the cent, with nothing left over. */
export function apportion(cents: number, weights: readonly string[]): number[] {
  const whole = weights.reduce((sum, weight) => sum.plus(weight), new Decimal(0));
  let [weightSoFar, given] = [new Decimal(0), 0];
  return weights.map((weight) => {
    weightSoFar = weightSoFar.plus(weight);
    const share = weightSoFar.times(cents).div(whole).round().toNumber() - given;
    given += share;
    return share;
  });
}

/** What a larger meter adds to a fee that grows with the meter's equivalents. */
export function upgradeCents(
  version: Version,
  fee: Fee,
  attributes: Attributes,
  formerSize: string,
): number {
  if (fee.basis !== "fixed" || !fee.per_service_unit) return 0;
  const [was = 0, is = 0] = [{ ...attributes, meter_size: formerSize }, attributes].map(
    (own) => limitOf(version, fee, { attributes: own }).exactly,
  );
  return Math.max(0, is - was);
}

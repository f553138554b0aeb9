import { Decimal, type Figure } from "@/lib/core/numbers";

/** For each unit of use: the gallons in one, and a round amount to price "some more" by. */
export const UNITS = {
  gallon: { gallons: "1", step: "1000" },
  kgal: { gallons: "1000", step: "1" },
  ccf: { gallons: "748", step: "1" },
  kilolitre: { gallons: "264.172", step: "1" },
} as const;

export type Unit = keyof typeof UNITS;
export const UNIT_NAMES = Object.keys(UNITS) as Unit[];

/** How a tariff measures and how often it bills. */
export interface Measures {
  unit: Unit;
  billing_months: number;
}

export const MONTHLY_GALLONS: Measures = { unit: "gallon", billing_months: 1 };

/** Some gallons a month as one bill's use, to the nearest whole unit. */
export function gallonsAsUse({ unit, billing_months }: Measures, gallonsAMonth: number): Figure {
  return new Decimal(gallonsAMonth)
    .times(billing_months)
    .div(UNITS[unit].gallons)
    .round()
    .toFixed();
}

export const daysInFullPeriod = ({ billing_months }: Measures) => 30 * billing_months;

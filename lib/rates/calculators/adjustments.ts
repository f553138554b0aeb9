// The formulas by which a tariff lets its own figures change. Each shows its working.
import { Decimal, parseFigure } from "@/lib/core/numbers";
import type { Typed } from "@/lib/rates/inputs";
import type { Clause } from "@/lib/rates/tariff/fees";
import type { WrittenVersion } from "@/lib/rates/tariff/parse";
import { orUnpriceable, Unpriceable } from "@/lib/rates/terms/attributes";
import { addCharge, addTo, adjust, isAdjustable, setFee } from "./version-edits";
import { cents, show, usd } from "./working";

export interface CalculatorInput {
  label: string;
  hint?: string;
  /** `percent` is from 0 to below 100, and `change` may be negative. */
  kind: "amount" | "positive" | "percent" | "change";
}

/** Changes a version in place, and returns each step of the arithmetic. */
interface ClauseCalculator<Name extends string> {
  title: string;
  inputs: Record<Name, CalculatorInput>;
  apply(version: WrittenVersion, given: Record<Name, Decimal>, clause: Clause): string[];
}

const calculator = <Name extends string>(
  definition: ClauseCalculator<Name>,
): ClauseCalculator<string> => definition;

const LINE_LOSS: CalculatorInput = {
  label: "Line loss over the last 12 months, in percent (L)",
  kind: "percent",
};

function lineLoss(percent: Decimal, clause: Clause): [Decimal, string] {
  const [loss, cap] = [
    percent.div(100),
    new Decimal("line_loss_cap" in clause ? clause.line_loss_cap : 1),
  ];
  return loss.gt(cap)
    ? [cap, `L = ${show(loss)}, capped at ${show(cap)}`]
    : [loss, `L = ${show(loss)}`];
}

const money = (label: string, hint?: string): CalculatorInput => ({ label, hint, kind: "amount" });

export const CALCULATORS: Record<Clause["kind"], ClauseCalculator<string>> = {
  temporary_rate: calculator({
    title: "Temporary drought rate",
    inputs: { cut: { label: "Ordered cut in pumping, in percent (r)", kind: "percent" } },
    apply(version, { cut }, clause) {
      const [r, share] = [cut.div(100), "recovered_share" in clause ? clause.recovered_share : "0"];
      const raised = (rate: Decimal) => rate.plus(rate.times(share).times(r).div(r.neg().plus(1)));
      return adjust(
        version,
        "gallonage",
        raised,
        (rate) => `${rate} + ${share} × ${rate} × ${show(r)} ÷ (1 − ${show(r)})`,
      );
    },
  }),

  pass_through_rate: calculator({
    title: "Pass-through of the supplier’s whole price",
    inputs: { price: money("Supplier’s price for 1,000 gallons (G)"), loss: LINE_LOSS },
    apply(version, { price, loss }, clause) {
      const [l, capped] = lineLoss(loss, clause);
      const { term, section } = clause;
      if (!version.charges.some(({ role }) => role === "pass_through"))
        addCharge(version, {
          id: "pass_through",
          kind: "per_unit",
          role: "pass_through",
          term,
          section,
          price: "0",
        });
      return [
        capped,
        ...adjust(
          version,
          "pass_through",
          () => price.div(l.neg().plus(1)),
          () => `R = ${usd(price)} ÷ (1 − ${show(l)})`,
        ),
      ];
    },
  }),

  pass_through_change: calculator({
    title: "Pass-through of a change in the supplier’s price",
    inputs: {
      change: {
        label: "Change in the price for 1,000 gallons (B)",
        hint: "With a minus for a fall.",
        kind: "change",
      },
      loss: LINE_LOSS,
    },
    apply(version, { change, loss }, clause) {
      const [l, capped] = lineLoss(loss, clause);
      return [
        capped,
        ...adjust(
          version,
          "gallonage",
          (rate) => rate.plus(change.div(l.neg().plus(1))),
          (rate) => `AG = ${rate} + ${usd(change)} ÷ (1 − ${show(l)})`,
        ),
      ];
    },
  }),

  partial_pass_through: calculator({
    title: "Pass-through on part of the supply",
    inputs: {
      newCost: money("A year’s bought water at the new price (CP1)"),
      oldCost: money("The same at the old price (CP0)"),
      gallons: { label: "Gallons billed that year beyond the minimum (GB)", kind: "positive" },
      included: money(
        "Thousands of gallons in the minimum bill (GMB)",
        "0 if the minimum includes none.",
      ),
    },
    apply(version, { newCost, oldCost, gallons, included }) {
      const ag = cents(newCost.minus(oldCost).div(gallons).times(1000));
      const amb = cents(ag.times(included));
      return [
        `AG = (${usd(newCost)} − ${usd(oldCost)}) ÷ ${show(gallons)} × 1,000 = ${usd(ag)}`,
        `AMB = ${show(included)} × ${usd(ag)} = ${usd(amb)}`,
        ...addTo(version, "gallonage", ag),
        ...(amb.isZero() ? [] : addTo(version, "minimum", amb)),
      ];
    },
  }),

  franchise_pass_through: calculator({
    title: "Franchise fee pass-through",
    inputs: {
      fees: money("Franchise fees projected for a year"),
      revenue: money("Revenue projected for that year"),
      gallons: { label: "Gallons projected for that year", kind: "positive" },
    },
    apply(version, { fees, revenue, gallons }, clause) {
      const cap = "cap_percent" in clause && clause.cap_percent;
      const allowed = cap ? Decimal.min(fees, revenue.times(cap).div(100)) : fees;
      const b = allowed.div(gallons).times(1000).toDecimalPlaces(6);
      const capped = allowed.lt(fees)
        ? [`The fees are capped at ${cap}% of ${usd(revenue)}, or ${usd(allowed)}`]
        : [];
      return [
        ...capped,
        `B = ${usd(allowed)} ÷ ${show(gallons)} × 1,000 = ${usd(b)}`,
        ...addTo(version, "gallonage", b),
      ];
    },
  }),

  testing_surcharge: calculator({
    title: "Testing and inspection surcharge",
    inputs: {
      increase: money("Rise in a year’s required testing and inspection costs"),
      connections: { label: "Connections", kind: "positive" },
    },
    apply(version, { increase, connections }) {
      const monthly = cents(increase.div(connections).div(12));
      return [
        `${usd(increase)} ÷ ${show(connections)} connections ÷ 12 months = ${usd(monthly)}`,
        ...addTo(version, "minimum", monthly),
      ];
    },
  }),

  equity_buy_in: calculator({
    title: "Equity buy-in",
    inputs: {
      assets: money("Total contributions and assets"),
      depreciation: money("Accumulated depreciation"),
      debt: money("Debt principal outstanding"),
      developers: money("Developer contributions"),
      grants: money("Grants received"),
      members: { label: "Members", kind: "positive" },
    },
    apply(version, { assets, depreciation, debt, developers, grants, members }, clause) {
      const taken = [depreciation, debt, developers, grants];
      const equity = taken.reduce((left, amount) => left.minus(amount), assets);
      const each = cents(equity.div(members));
      setFee(version, clause, each);
      return [
        `${[assets, ...taken].map(usd).join(" − ")} = ${usd(equity)}`,
        `${usd(equity)} ÷ ${show(members)} members = ${usd(each)}`,
      ];
    },
  }),

  impact_fee: calculator({
    title: "Impact fee",
    inputs: {
      cost: money("Cost to be financed by impact fees"),
      connections: { label: "Connections that it will serve", kind: "positive" },
    },
    apply(version, { cost, connections }, clause) {
      const each = cents(cost.div(connections));
      setFee(version, clause, each);
      return [
        `${usd(cost)} ÷ ${show(connections)} connections = ${usd(each)}`,
        "It is quoted in place of the buy-in.",
      ];
    },
  }),

  government_pass_through: calculator({
    title: "A new government fee",
    inputs: {
      perMeter: money("Each meter’s fee for a month", "0 if it is a percentage."),
      percent: { label: "Or a percent of water charges", kind: "percent" },
    },
    apply(version, { perMeter, percent }, { term, section }) {
      const source = {
        id: "government_fee",
        role: "surcharge",
        term,
        section,
        label: { en: "Government fee", es: "Cargo del gobierno" },
      } as const;
      const of = version.charges
        .filter(isAdjustable)
        .filter(({ role }) => role === "minimum" || role === "gallonage")
        .map(({ id }) => id);
      if (perMeter.isZero() === percent.isZero())
        throw new Unpriceable(
          "Enter either a fee for each meter or a percent, and 0 for the other.",
        );
      addCharge(
        version,
        percent.isZero()
          ? { ...source, kind: "fixed", amount: perMeter.toFixed(2) }
          : { ...source, kind: "percent", percent: percent.toFixed(), of },
      );
      return [
        `A new line on every bill: ${percent.isZero() ? usd(perMeter) : `${show(percent)}% of the water charges`}`,
      ];
    },
  }),
};

const ACCEPTS = {
  amount: "a number, 0 or more",
  positive: "a number above 0",
  percent: "a percentage from 0 to below 100",
  change: "a number",
};

/** A copy of a version with a clause applied to what was typed, or what is wrong with that. */
export function calculate(version: WrittenVersion, clause: Clause, typed: Typed) {
  const { inputs, apply } = CALCULATORS[clause.kind];
  const given: Record<string, Decimal> = {};
  const errors: { field?: string; message: string }[] = [];
  for (const [field, { label, kind }] of Object.entries(inputs)) {
    const value = new Decimal(parseFigure((typed[field] ?? "").replace(/[$%]/g, "").trim()) ?? NaN);
    const fits = {
      amount: value.gte(0),
      positive: value.gt(0),
      percent: value.gte(0) && value.lt(100),
      change: true,
    }[kind];
    if (fits && value.abs().lt(1e12)) given[field] = value;
    else errors.push({ field, message: `${label}: enter ${ACCEPTS[kind]}.` });
  }
  if (errors.length > 0) return { errors };
  const adjusted = structuredClone(version);
  const working = orUnpriceable(() => apply(adjusted, given, clause));
  return working instanceof Unpriceable
    ? { errors: [{ message: working.message }] }
    : { errors, working, version: adjusted };
}

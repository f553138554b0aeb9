// Takes a class's `bill` formula apart into charges: fixed, per unit, tiered, or a percent of those.
import { Decimal } from "@/lib/core/numbers";
import { spaced, type Value } from "@/lib/rates/terms/attributes";
import { namesIn, parseFormula, type Expression } from "@/lib/rates/terms/formula";
import { leavesOf, USAGE, type Field } from "./fields";
import { formulaValue, isTiered, Scope } from "./scope";
import { tiersOf, type Tiers } from "./tiers";

/** Anything that can be billed: an amount, plus a price for each unit, plus tiered prices. */
interface Linear {
  fixed?: Value;
  perUnit?: Value;
  tiered: Tiers[];
}

export type Part = { name: string } & (
  | { kind: "fixed"; amount: Value }
  | { kind: "per_unit"; price: Value }
  | { kind: "tiered"; tiers: Tiers }
  | { kind: "percent"; percent: Value; of: string[] }
);

function combine(kind: "+" | "*" | "/", a: Value, b: Value): Value {
  if (kind !== "+" && b === "1") return a;
  if (kind === "*" && a === "1") return b;
  return formulaValue(
    { kind, left: { kind: "name", name: "amount" }, right: { kind: "name", name: "other" } },
    { amount: a, other: b },
  );
}

const plus = (a?: Value, b?: Value) => (a && b ? combine("+", a, b) : (a ?? b));

function scaled({ fixed, perUnit, tiered }: Linear, kind: "*" | "/", by: Value): Linear {
  const scale = (value: Value) => combine(kind, value, by);
  return {
    fixed: fixed && scale(fixed),
    perUnit: perUnit && scale(perUnit),
    tiered: tiered.map((tiers) => tiers.map((tier) => ({ ...tier, price: scale(tier.price) }))),
  };
}

const MINUS_ONE = { formula: "-1" };

function linearField(scope: Scope, name: string, field: Field): Linear {
  if ("by" in field) {
    const branches = Object.entries(field.values).map(
      ([key, inner]) => [key, linearField(scope, name, inner)] as const,
    );
    const [tiered = []] = branches.map(([, branch]) => branch.tiered);
    if (branches.some(([, branch]) => JSON.stringify(branch.tiered) !== JSON.stringify(tiered))) {
      throw scope.refuse(`is tiered for some ${spaced(field.by)} and not for others`);
    }
    const table = (part: "fixed" | "perUnit") =>
      branches.some(([, branch]) => branch[part])
        ? {
            by: field.by,
            values: Object.fromEntries(branches.map(([key, branch]) => [key, branch[part] ?? "0"])),
          }
        : undefined;
    return { fixed: table("fixed"), perUnit: table("perUnit"), tiered };
  }
  const text = scope.only(leavesOf(field).flat());
  return isTiered(text)
    ? { tiered: [tiersOf(scope, name, /budget/i.test(text))] }
    : linear(scope, parseFormula(text));
}

function linear(scope: Scope, expression: Expression): Linear {
  if (!scope.usesWater(expression)) return { fixed: scope.valueOf(expression), tiered: [] };
  if (expression.kind === "name") {
    const { name } = expression;
    return name === USAGE
      ? { perUnit: "1", tiered: [] }
      : scope.enter(name, (field) => linearField(scope, name, field));
  }
  if (!("left" in expression)) throw scope.refuse("rounds something that depends on use");
  const { kind, left, right } = expression;
  if (kind === "*" && !scope.usesWater(left))
    return scaled(linear(scope, right), kind, scope.valueOf(left));
  if (kind === "*" || kind === "/") return scaled(linear(scope, left), kind, scope.valueOf(right));
  const [a, b] = [
    linear(scope, left),
    kind === "-" ? scaled(linear(scope, right), "*", MINUS_ONE) : linear(scope, right),
  ];
  return {
    fixed: plus(a.fixed, b.fixed),
    perUnit: plus(a.perUnit, b.perUnit),
    tiered: [...a.tiered, ...b.tiered],
  };
}

/** What is added up. Whatever is taken away comes as zero less itself. */
function termsOf(expression: Expression): Expression[] {
  if (expression.kind === "+") return [...termsOf(expression.left), ...termsOf(expression.right)];
  if (expression.kind !== "-") return [expression];
  return [
    ...termsOf(expression.left),
    { kind: "*", left: parseFormula("-1"), right: expression.right },
  ];
}

/** A product as its factor and the rest, where the factor does not depend on use. */
function factored(
  scope: Scope,
  expression: Expression,
): [factor: Expression, rest: Expression] | undefined {
  if (expression.kind !== "*" || !scope.usesWater(expression)) return undefined;
  return scope.usesWater(expression.left)
    ? [expression.right, expression.left]
    : [expression.left, expression.right];
}

/** A field such as `0.05 * (service_charge + commodity_charge)`, where those are on the bill already. */
function asPercent(scope: Scope, name: string, billed: Part[]): Part | undefined {
  if (!scope.keyOf(name)) return undefined;
  return scope.enter(name, (field) => {
    const [factor, rest] =
      ("text" in field && !isTiered(field.text) && factored(scope, parseFormula(field.text))) || [];
    const of = rest ? termsOf(rest).map((term) => (term.kind === "name" ? term.name : "")) : [];
    const isOfBilled =
      new Set(of).size === of.length &&
      of.every((base) => billed.filter((part) => part.name === base).length === 1);
    return factor && isOfBilled
      ? { name, kind: "percent", percent: combine("*", scope.valueOf(factor), "100"), of }
      : undefined;
  });
}

function partsOfSum(scope: Scope, sum: Expression): Part[] {
  const parts: Part[] = [];
  for (const term of termsOf(sum)) {
    const name =
      namesIn(term).findLast((name) => name !== USAGE) ??
      (scope.usesWater(term) ? "usage_surcharge" : "other_charge");
    const percent = term.kind === "name" && asPercent(scope, name, parts);
    if (percent) {
      parts.push(percent);
      continue;
    }
    const { fixed, perUnit, tiered } = linear(scope, term);
    if (fixed) parts.push({ name, kind: "fixed", amount: fixed });
    if (perUnit) parts.push({ name, kind: "per_unit", price: perUnit });
    parts.push(...tiered.map((tiers) => ({ name, kind: "tiered" as const, tiers })));
  }
  return parts;
}

export function partsOfBill(scope: Scope): Part[] {
  return scope.enter("bill", (field) => {
    if (!("text" in field)) throw scope.refuse("is not one formula");
    const bill = parseFormula(field.text);
    const [factor, rest] = factored(scope, bill) ?? [];
    if (!factor || !rest) return partsOfSum(scope, bill);

    const times = scope.valueOf(factor);
    // A bill such as 1.02 * (…) is its charges, and then a surcharge of 2% on them.
    if (typeof times !== "string" || Number(times) <= 1)
      return termsOf(rest).flatMap((term) =>
        partsOfSum(scope, { kind: "*", left: factor, right: term }),
      );
    const parts = partsOfSum(scope, rest);
    const percent = new Decimal(times).minus(1).times(100).toFixed();
    return [
      ...parts,
      { name: "bill_surcharge", kind: "percent", percent, of: parts.map(({ name }) => name) },
    ];
  });
}

import type { ChargeOf } from "@/lib/rates/kinds/registry";
import { combinations, type Value, valueFor } from "@/lib/rates/terms/attributes";
import { type Expression, parseFormula } from "@/lib/rates/terms/formula";
import { NO_LIMIT } from "@/lib/rates/terms/vocabulary";
import { mapField, toId } from "./fields";
import { Scope } from "./scope";

export type Tiers = ChargeOf<"tiered">["tiers"];

const ONE: Expression = { kind: "number", figure: "1" };

/** A plain start is the first unit at its price. A budget's start is the last unit of the tier below. */
function limitBelow(scope: Scope, start: string, isBudget: boolean): Value {
  const [, percent] = /^(\d*\.?\d+)\s*%$/.exec(start.trim()) ?? [];
  if (percent && !isBudget)
    throw scope.refuse(`has a start of ${start}, but the charge has no budget`);
  const expression = parseFormula(percent ? `budget * ${percent} / 100` : start);
  return scope.valueOf(
    isBudget ? { kind: "round", of: expression } : { kind: "-", left: expression, right: ONE },
  );
}

/** The tiers of a `Tiered` or `Budget` field. Tables of lists become lists of tables. */
export function tiersOf(scope: Scope, name: string, isBudget: boolean): Tiers {
  const own = toId(name)
    .split("_")
    .find((word) => scope.has(`tier_starts_${word}`) || scope.has(`${word}_tier_starts`));
  if (!own && name !== "commodity_charge" && scope.has("tier_starts_commodity"))
    throw scope.refuse("has no tiers of its own");
  scope.suffix = own ?? "commodity";

  const lengths = ["tier_starts", "tier_prices"].map((list) =>
    scope.enter(list, (field) => mapField(field, ({ length }) => String(length))),
  );
  const counts = combinations(lengths).map((attributes) =>
    lengths.map((length) => Number(valueFor(length, attributes))),
  );
  if (counts.length === 0 || counts.some(([starts, prices]) => starts !== prices))
    throw scope.refuse("has a different number of tier starts and tier prices");
  const count = Math.max(...counts.flat());

  const limit = (tier: number) =>
    scope.enter("tier_starts", (field) =>
      mapField(field, (starts) => {
        if (!/^[01]?(\.0*)?%?$/.test(starts[0]?.trim() ?? ""))
          throw scope.refuse(`begins at ${starts[0]}, so the use below that has no price`);
        const figures = starts.map(Number).filter((start) => !Number.isNaN(start));
        if (figures.some((start, at) => start < (figures[at - 1] ?? 0)))
          throw scope.refuse("is out of order");
        const next = starts[tier + 1];
        return next === undefined ? NO_LIMIT : limitBelow(scope, next, isBudget);
      }),
    );
  const price = (tier: number) =>
    scope.enter("tier_prices", (field) =>
      mapField(field, (prices) => scope.valueOf(parseFormula(prices[tier] ?? prices.at(-1) ?? ""))),
    );

  const limits = Array.from({ length: count }, (_, tier) => limit(tier));
  const tiers = limits.map((up_to, tier) => ({
    ...(tier < count - 1 && { up_to }),
    price: price(tier),
  }));
  scope.suffix = "commodity";
  return tiers;
}

import type { Value } from "@/lib/rates/terms/attributes";
import type { Charge } from "./charges";

/** Apart from the schema, so that the estimator does not bring zod to the browser. */
export function valuesOf(charge: Charge): Value[] {
  switch (charge.kind) {
    case "fixed":
      return [charge.amount];
    case "per_unit":
      return [charge.price];
    case "percent":
      return [charge.percent];
    case "tiered":
      return [charge.included, ...charge.tiers.flatMap((tier) => [tier.up_to, tier.price])].filter(
        (value) => value !== undefined,
      );
  }
}

// The changes that a calculator can make to a version of a tariff, in place.
import { Decimal } from "@/lib/core/numbers";
import { kindOf, type WrittenCharge } from "@/lib/rates/kinds/registry";
import { soleMeterUse } from "@/lib/rates/kinds/volume";
import type { Clause } from "@/lib/rates/tariff/fees";
import type { WrittenVersion } from "@/lib/rates/tariff/parse";
import { mapValue, spaced, Unpriceable, type Value } from "@/lib/rates/terms/attributes";
import { isPiped, type Role } from "@/lib/rates/terms/vocabulary";
import { cents, usd } from "./working";

/** The clauses are about the cost of water and sewer, and never garbage or a second meter's own charge. */
export const isAdjustable = (charge: WrittenCharge) =>
  isPiped(charge.service ?? "water") && !(charge.kind === "fixed" && soleMeterUse(charge));

/** Replaces every figure of the charges with a role, and lists each sum. */
export function adjust(
  version: WrittenVersion,
  role: Role,
  change: (old: Decimal) => Decimal,
  sum: (old: string) => string,
): string[] {
  const steps = new Set<string>();
  const changed = (value: Value) =>
    mapValue(value, (old) => {
      if (typeof old !== "string")
        throw new Unpriceable("This charge is a formula, so change it in the editor.");
      const figure = cents(change(new Decimal(old)));
      if (figure.isNegative()) throw new Unpriceable(`That would take ${usd(old)} below zero.`);
      steps.add(`${sum(usd(old))} = ${usd(figure)}`);
      return figure.toFixed(2);
    });
  for (const charge of version.charges.filter(isAdjustable)) {
    if (charge.role === role) kindOf(charge).reprice?.(charge, changed);
  }
  if (steps.size === 0)
    throw new Unpriceable(`The tariff has no ${spaced(role)} charge to adjust.`);
  return [...steps];
}

export const addTo = (version: WrittenVersion, role: Role, more: Decimal) =>
  adjust(
    version,
    role,
    (old) => old.plus(more),
    (old) => `${old} + ${usd(more)}`,
  );

/** A new charge goes ahead of the percent charges, which are worked out from those above them. */
export function addCharge({ charges }: WrittenVersion, charge: WrittenCharge): void {
  const at = charges.findIndex((other) => kindOf(other).restsOn);
  const id = charges.some(({ id }) => id === charge.id)
    ? `${charge.id}_${charges.length + 1}`
    : charge.id;
  charges.splice(at < 0 || kindOf(charge).restsOn ? charges.length : at, 0, { ...charge, id });
}

export function setFee(version: WrittenVersion, clause: Clause, amount: Decimal) {
  const fees = version.fees ?? [];
  const at = fees.findIndex(({ id }) => "fee" in clause && id === clause.fee);
  const fee = fees[at];
  if (!fee) throw new Unpriceable("The clause names a fee that the tariff does not have.");
  if (amount.isNegative())
    throw new Unpriceable(`That comes to ${usd(amount)}, and a fee cannot be below zero.`);
  // A property pays a buy-in or an impact fee, never both, so quoting one stops the other.
  for (const other of fees)
    if (other.kind === "equity_buy_in" || other.kind === "impact") other.quoted_for = [];
  const { id, kind, term, section, label, detail } = fee;
  const perUnit = version.meter_equivalents ? "yes" : "no";
  fees[at] = {
    id,
    kind,
    term,
    section,
    label,
    detail,
    basis: "fixed",
    amount: amount.toFixed(2),
    per_service_unit: perUnit,
    when: { capacity_paid: ["no"] },
    quoted_for: ["new_tap"],
  };
}

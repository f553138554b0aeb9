import { mustExist } from "@/lib/core/invariant";
import type { Value } from "@/lib/rates/terms/attributes";
import { fixed } from "./fixed";
import type { AsWritten, ChargeKind, Parsed } from "./kind";
import { onePrice } from "./one-price";
import { perItem } from "./per-item";
import { perUnit } from "./per-unit";
import { percent } from "./percent";
import { tiered } from "./tiered";
import type { VolumeCharge } from "./volume";

/**
 * Every kind of charge. The tariff's schema and its `Charge` type are made from this list, and
 * `defineKind` holds each entry to all that a kind must do, so none can be half added.
 */
export const CHARGE_KINDS = [fixed, perItem, perUnit, tiered, onePrice, percent] as const;

type Listed = (typeof CHARGE_KINDS)[number];
type ChargeFor<Kind> = Kind extends Listed
  ? Parsed<Kind["name"], ReturnType<Kind["fields"]>>
  : never;
type WrittenFor<Kind> = Kind extends Listed
  ? AsWritten<Kind["name"], ReturnType<Kind["fields"]>>
  : never;

export type Charge = ChargeFor<Listed>;
export type WrittenCharge = WrittenFor<Listed>;
export type ChargeOf<Name extends Charge["kind"]> = Extract<Charge, { kind: Name }>;

const byName = new Map<Charge["kind"], ChargeKind<Charge, WrittenCharge>>(
  CHARGE_KINDS.map((kind) => [kind.name, kind]),
);

export const kindOf = ({ kind }: Pick<Charge, "kind">) => mustExist(byName.get(kind));

export const isOnVolume = (charge: Charge): charge is Charge & VolumeCharge =>
  !!kindOf(charge).isOnVolume;

/** Every figure of a charge, for finding what it depends on. */
export function valuesOf(charge: Charge): Value[] {
  const bounds = isOnVolume(charge) ? [charge.cap, charge.floor] : [];
  return [...kindOf(charge).values(charge), ...bounds.filter((bound) => bound !== undefined)];
}

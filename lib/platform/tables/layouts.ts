import type { ColumnSpan, Vendor } from "@/db/schema";

/**
 * None has been checked against a real export. BEACON's is from Badger's own description. The other two are
 * from SmartFusion, a billing product: Sensus has no fixed layout, so AutoRead must be set to this one.
 */
export const VENDORS = {
  beacon: "Badger BEACON billing-read CSV",
  sensus: "Sensus AutoRead, set to account 1-12, meter 13-27, reading 44-52, month and day 53-56",
  neptune: "Neptune Equinox, file version 2",
} as const satisfies Record<Vendor, string>;

/** Reads positions as `1-12`, or `43` for a single character. */
export function parseSpan(name: string, typed: string): ColumnSpan | undefined {
  const [, first, last = first] =
    /^\s*(\d{1,4})(?:\s*(?:-|–|to)\s*(\d{1,4}))?\s*$/.exec(typed) ?? [];
  const [from, to] = [Number(first), Number(last)];
  return from >= 1 && to >= from ? { name, from, to } : undefined;
}

export function isVendor(name: string): name is Vendor {
  return Object.hasOwn(VENDORS, name);
}

import { CLASSES } from "@/lib/rates/terms/vocabulary";
import type { WrittenTariff, WrittenVersion } from "./parse";

/** Why a utility's first, empty version prices nothing. */
export const UNPUBLISHED = "No rates have been published yet.";

/** A minimum charge and one price, for staff to fill in. */
export function blankTariff(name: string): WrittenTariff {
  const cited = { section: "1" };
  return {
    format: "1",
    name,
    ownership: "member",
    versions: [
      {
        effective: "2000-01-01",
        meter_sizes: ["5/8"],
        charges: [
          {
            id: "minimum",
            kind: "fixed",
            role: "minimum",
            term: "Monthly minimum",
            ...cited,
            amount: "0.00",
          },
          {
            id: "gallonage",
            kind: "tiered",
            role: "gallonage",
            term: "Gallonage charge",
            ...cited,
            tiers: [{ price: "0.00" }],
          },
        ],
      },
    ],
  };
}

/** Stands in until a first version is published. It refuses every class, so nothing can be billed by it. */
export function placeholderTariff(name: string): WrittenTariff {
  const blank = blankTariff(name);
  const refused = Object.fromEntries(CLASSES.map((customerClass) => [customerClass, UNPUBLISHED]));
  return { ...blank, versions: blank.versions.map((version) => ({ ...version, refused })) };
}

export const isPlaceholder = ({ refused = {} }: Pick<WrittenVersion, "refused">) =>
  Object.values(refused).includes(UNPUBLISHED);

import { stringify } from "yaml";

/** A tariff file with one version, from no more than its charges. */
export function tariffWith(charges, { version = {}, ...rest } = {}) {
  return stringify({
    format: 1,
    name: "A worked example",
    ownership: "public",
    ...rest,
    versions: [
      {
        effective: "2020-01-01",
        meter_sizes: ["5/8"],
        charges: Object.entries(charges).map(([id, charge]) => ({
          id,
          term: id,
          section: "1",
          ...charge,
        })),
        ...version,
      },
    ],
  });
}

export const fixed = (amount, more = {}) => ({ kind: "fixed", role: "minimum", amount, ...more });

export const perUnit = (price, more = {}) => ({
  kind: "per_unit",
  role: "gallonage",
  price,
  ...more,
});

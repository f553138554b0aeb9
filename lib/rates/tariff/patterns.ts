// What a new utility can start from: the usual charges, with every price left at zero.
import type { WrittenCharge } from "../kinds/registry";
import { blankTariff } from "./blank";
import type { WrittenTariff } from "./parse";

const section = "1";
const amount = "0.00";

const SEWER: WrittenCharge[] = [
  {
    id: "sewer_minimum",
    kind: "fixed",
    role: "minimum",
    service: "sewer",
    term: "Sewer minimum",
    section,
    amount,
  },
  {
    id: "sewer_gallonage",
    kind: "per_unit",
    role: "gallonage",
    service: "sewer",
    term: "Sewer gallonage charge",
    section,
    price: amount,
  },
];

const GARBAGE: WrittenCharge[] = [
  {
    id: "garbage",
    kind: "per_item",
    role: "minimum",
    service: "garbage",
    term: "Garbage collection",
    section,
    count: "carts",
    price: amount,
  },
  {
    id: "sales_tax",
    kind: "percent",
    role: "tax",
    service: "garbage",
    term: "Sales tax",
    section,
    percent: "0",
    of: ["garbage"],
  },
];

function withCharges(name: string, more: WrittenCharge[]): WrittenTariff {
  const blank = blankTariff(name);
  const versions = blank.versions.map((version) => ({
    ...version,
    charges: [...version.charges, ...structuredClone(more)],
  }));
  return { ...blank, versions };
}

function cityTariff(name: string): WrittenTariff {
  const tariff = withCharges(name, [...SEWER, ...GARBAGE]);
  return {
    ...tariff,
    ownership: "public",
    attributes: {
      outside_city: {
        label: { en: "Outside the city limits", es: "Fuera de los límites de la ciudad" },
        default: "no",
      },
      carts: { label: { en: "Garbage carts", es: "Botes de basura" }, values: [], default: "1" },
    },
  };
}

export const PATTERNS = {
  blank: { title: "Water only, to fill in", tariff: blankTariff },
  "water-and-sewer": {
    title: "Water and sewer, to fill in",
    tariff: (name: string) => withCharges(name, SEWER),
  },
  city: { title: "A city (water, sewer, garbage and tax), to fill in", tariff: cityTariff },
};

export const isPattern = (name: string): name is keyof typeof PATTERNS =>
  Object.hasOwn(PATTERNS, name);

import type { z } from "zod";
import type { Locale } from "@/lib/core/locales";
import type { Figure } from "@/lib/core/numbers";
import { type Attributes, attributesIn, type Value } from "@/lib/rates/terms/attributes";
import type * as fields from "@/lib/rates/terms/fields";
import type { Arithmetic, Line, Share } from "@/lib/rates/terms/line";
import type { Measures } from "@/lib/rates/terms/units";
import type { Use } from "@/lib/rates/terms/use";
import type { Role } from "@/lib/rates/terms/vocabulary";

// What a kind of charge must say about itself. Each has a file beside this one, and a line in registry.ts.

/** How much of a whole month's charges one version contributes. */
export interface Portion {
  /** Of the charges on use, when versions split the period. */
  ofUse?: Share;
  /** Of the fixed charges, when versions split the period or it is scaled by its days. */
  ofFixed?: Share;
  /** Of the included gallons, when the period is scaled. */
  ofIncluded?: Share;
  /** Of the tier limits, when it is billed by days. */
  ofLimits?: Share;
  /** The attributes that hold the period's days. A figure that is made from one is not scaled again. */
  dayCounts?: string[];
}

export const countsDays = (value: Value, { dayCounts = [] }: Portion) =>
  dayCounts.length > 0 && attributesIn(value).some((name) => dayCounts.includes(name));

export interface Pricing {
  use: Use;
  portion: Portion;
  /** The step that the tariff rounds use up to, if it does. */
  roundUpTo?: Figure;
  /** The lines of the charges above. */
  earlier: readonly Line[];
}

/** What makes a tariff unusable. The path is from the charge. */
export interface Fault {
  path: (string | number)[];
  message: string;
}

export interface Surroundings {
  above: readonly { id: string; role: Role }[];
  /** The version has `partial_tables`. */
  mayHaveGaps: boolean;
}

/** The reader's language, for describing a charge on the rates page. */
export interface Phrases {
  /** The tariff's unit of use, as in "gallons" and "gallon". */
  unit: string;
  oneUnit: string;
  local(text: Record<Locale, string>): string;
  price(value: Value, attributes: Attributes): string;
  number(value: Value, attributes: Attributes): string;
  attribute(name: string): string;
  /** Such as "5,001 to 10,000 gallons". */
  range(above: Figure, upTo: Figure | null): string;
  /** Such as "$30.00 a month". */
  eachBill(price: string): string;
  /** The plain names of other charges, as a list. */
  charges(ids: readonly string[]): string;
}

/** A charge as one kind of customer sees it: a price in a few words, or a table of them. */
export type Description =
  { price: string } | { lead: string; rows: { name: string; price: string; tier?: number }[] };

/** A field of the editor's form. A `value` may be a table or a formula, and a `count` is a numeric attribute. */
export interface Control {
  key: string;
  type: "value" | "figure" | "tiers" | "charges" | "count" | "meters";
  label: string;
  hint?: string;
  /** Most tariffs leave it out, so it is folded away. */
  isRare?: true;
}

export interface ChargeKind<Own, Written> {
  /** Its button in the editor, what a new one starts as, and its form. */
  editor: { title: string; start: Partial<Written>; controls: Control[] };
  /** It is worked out from other lines, and these are their charges. */
  restsOn?(charge: Own): readonly string[];
  /** It prices metered use, so an unmetered account never gets it. */
  isOnVolume?: true;
  /** The figures that its description shows. */
  values(charge: Own): Value[];
  price(charge: Own, pricing: Pricing): Arithmetic[];
  faults?(charge: Own, surroundings: Surroundings): Iterable<Fault>;
  /** What is allowed, and probably a mistake. */
  warnings?(charge: Own, measures: Measures): Iterable<string>;
  describe(charge: Own, attributes: Attributes, say: Phrases): Description;
  /** Replaces each of its prices in dollars, for a calculator. */
  reprice?(charge: Written, change: (price: Value) => Value): void;
}

/** A kind is handed the builders of its schema, so that pricing in a browser loads no validator. */
export type Fields = typeof fields;

type Schema<Shape extends z.ZodRawShape> = z.ZodObject<
  Fields["everyCharge"] & Shape,
  z.core.$strict
>;
export type Parsed<Name, Shape extends z.ZodRawShape> = { kind: Name } & z.output<Schema<Shape>>;
export type AsWritten<Name, Shape extends z.ZodRawShape> = { kind: Name } & z.input<Schema<Shape>>;

export const defineKind = <const Name extends string, Shape extends z.ZodRawShape>(
  name: Name,
  fields: (builders: Fields) => Shape,
  behavior: ChargeKind<Parsed<Name, Shape>, AsWritten<Name, Shape>>,
) => ({ name, fields, ...behavior });

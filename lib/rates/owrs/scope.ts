// Follows the names in a class's formulas to the fields that define them.
import { attributesIn, Unpriceable, valueFor, type Value } from "@/lib/rates/terms/attributes";
import {
  BadFormula,
  namesIn,
  parseFormula,
  writeFormula,
  type Expression,
} from "@/lib/rates/terms/formula";
import {
  Inexpressible,
  leavesOf,
  mapField,
  readField,
  toId,
  USAGE,
  Vocabulary,
  type Field,
} from "./fields";

/** A name like these was meant to be a field, so it is not asked of the customer. */
const MEANT_AS_FIELD =
  /(charge|rate|prices?|starts|fee)$|^(indoor|outdoor|budget|meter_size|class|cust_class)$/;

const DEEPEST = 12;
const MOST_LOOKUPS = 20_000;

export const isTiered = (text: string) => /^(tiered|budget)$/i.test(text);

/** A formula made simple: its figure if it has no names, or the one value that it only renames. */
export function formulaValue(expression: Expression, where: Record<string, Value>): Value {
  const renamed =
    expression.kind === "name" && Object.hasOwn(where, expression.name) && where[expression.name];
  if (renamed) return renamed;
  const value = {
    formula: writeFormula(expression),
    ...(Object.keys(where).length > 0 && { where }),
  };
  if (attributesIn(value).length > 0) return value;
  const figure = valueFor(value, {});
  const isExact = !value.formula.includes("/") || figure.length < 10 || expression.kind === "round";
  if (expression.kind === "number" && /^\d{1,12}(\.\d{1,12})?$/.test(expression.figure))
    return expression.figure;
  return isExact && !figure.startsWith("-") ? figure : value;
}

export class Scope {
  private readonly fields: Record<string, unknown>;
  private readonly words: Vocabulary;
  private lookups = 0;
  /** The names being worked out, outermost first. */
  private readonly trail: string[] = [];
  /** Newer files end a charge's own fields in a word such as `_commodity`. */
  suffix = "commodity";

  constructor(fields: Record<string, unknown>, words: Vocabulary) {
    this.fields = fields;
    this.words = words;
  }

  keyOf(name: string): string | undefined {
    const keys = [`${name}_${this.suffix}`, `${this.suffix}_${name}`, name, `${name}_commodity`];
    return keys.find((key) => Object.hasOwn(this.fields, key));
  }

  has = (key: string) => Object.hasOwn(this.fields, key);

  refuse(why: string): Inexpressible {
    return new Inexpressible(this.trail.at(-1) ?? "bill", why);
  }

  /** Works with a field, refusing one that leads back to itself or multiplies out of hand. */
  enter<T>(name: string, work: (field: Field) => T): T {
    const key = this.keyOf(name);
    if (!key) throw this.refuse(`needs ${name}, which the class does not define`);
    if (this.trail.includes(key))
      throw new Inexpressible(
        key,
        `is circular: ${[...this.trail.slice(this.trail.indexOf(key)), key].join(" → ")}`,
      );
    if (this.trail.length >= DEEPEST || ++this.lookups > MOST_LOOKUPS)
      throw this.refuse("rests on too many other fields");
    this.trail.push(key);
    try {
      return work(readField(key, this.fields[key], this.words));
    } catch (error) {
      throw error instanceof BadFormula || error instanceof Unpriceable
        ? this.refuse(`cannot be read: ${error.message}`)
        : error;
    } finally {
      this.trail.pop();
    }
  }

  only([text, extra]: string[]): string {
    if (text === undefined || extra !== undefined)
      throw this.refuse("is a list where one figure is needed");
    return text;
  }

  usesWater(expression: Expression): boolean {
    const fieldDoes = (field: Field) =>
      leavesOf(field)
        .map((leaf) => this.only(leaf))
        .some((text) => isTiered(text) || this.usesWater(parseFormula(text)));
    return namesIn(expression).some(
      (name) => name === USAGE || (this.keyOf(name) !== undefined && this.enter(name, fieldDoes)),
    );
  }

  /** A formula that does not depend on use, carrying the fields that it names. */
  valueOf(expression: Expression): Value {
    const where: Record<string, Value> = {};
    const renamed = (part: Expression): Expression => {
      if (part.kind === "number") return part;
      if (part.kind === "round") return { ...part, of: renamed(part.of) };
      if (part.kind !== "name")
        return { ...part, left: renamed(part.left), right: renamed(part.right) };
      const name = toId(part.name);
      if (part.name === USAGE)
        throw this.refuse("depends on use in a way that is not a price for each unit");
      if (this.keyOf(part.name) || MEANT_AS_FIELD.test(name))
        where[name] = this.fieldValue(part.name);
      else this.words.numbers.add(name);
      return { kind: "name", name };
    };
    return formulaValue(renamed(expression), where);
  }

  private fieldValue(name: string): Value {
    return this.enter(name, (field) =>
      mapField(field, (leaf) => {
        const text = this.only(leaf);
        if (isTiered(text)) throw this.refuse("is tiered where one figure is needed");
        return this.valueOf(
          name === "budget" ? withTermsRounded(parseFormula(text)) : parseFormula(text),
        );
      }),
    );
  }
}

/** A budget is the sum of its terms, each in whole units. */
function withTermsRounded(expression: Expression): Expression {
  if (expression.kind !== "+" && expression.kind !== "-") return { kind: "round", of: expression };
  return {
    ...expression,
    left: withTermsRounded(expression.left),
    right: withTermsRounded(expression.right),
  };
}

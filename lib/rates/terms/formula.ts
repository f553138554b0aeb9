// Arithmetic written as text. It is parsed to a tree and worked in decimal, never run as code.
import jsep from "jsep";
import { constant, Decimal, type Figure } from "@/lib/core/numbers";

export type Expression =
  | { kind: "number"; figure: Figure }
  | { kind: "name"; name: string }
  | { kind: "round"; of: Expression }
  | { kind: "+" | "-" | "*" | "/"; left: Expression; right: Expression };

export class BadFormula extends Error {}

const LONGEST = 1000;
const DEEPEST = 20;

function narrow(node: jsep.Expression): Expression {
  const known = node as jsep.CoreExpression;
  switch (known.type) {
    case "Literal":
      if (typeof known.value !== "number" || !(known.value < 1e15)) break;
      // From the source text, since `value` has been through a float.
      return { kind: "number", figure: new Decimal(known.raw).toDecimalPlaces(20).toFixed() };
    case "Identifier":
      return { kind: "name", name: known.name };
    case "UnaryExpression":
      if (known.operator !== "-" && known.operator !== "+") break;
      return {
        kind: known.operator,
        left: { kind: "number", figure: "0" },
        right: narrow(known.argument),
      };
    case "BinaryExpression": {
      const kind = (["+", "-", "*", "/"] as const).find((operator) => operator === known.operator);
      if (!kind) break;
      return { kind, left: narrow(known.left), right: narrow(known.right) };
    }
    case "CallExpression": {
      const [only, extra] = known.arguments;
      if (known.callee.name === "round" && only && !extra)
        return { kind: "round", of: narrow(only) };
    }
  }
  throw new BadFormula("a formula may hold only numbers, names, + - * /, brackets and round()");
}

function depthOf(text: string): number {
  let [depth, deepest] = [0, 0];
  for (const mark of text)
    deepest = Math.max(deepest, (depth += mark === "(" ? 1 : mark === ")" ? -1 : 0));
  return deepest;
}

const parsed = new Map<string, Expression>();

export function parseFormula(text: string): Expression {
  const known = parsed.get(text);
  if (known) return known;
  if (depthOf(text) > DEEPEST)
    throw new BadFormula(`a formula may be at most ${DEEPEST} brackets deep`);
  if (text.length > LONGEST)
    throw new BadFormula(`a formula may be at most ${LONGEST} characters long`);
  try {
    const expression = narrow(jsep(text));
    parsed.set(text, expression);
    return expression;
  } catch (error) {
    throw error instanceof BadFormula ? error : new BadFormula(`"${text}" is not a formula`);
  }
}

export function namesIn(expression: Expression): string[] {
  if (expression.kind === "number") return [];
  if (expression.kind === "name") return [expression.name];
  return expression.kind === "round"
    ? namesIn(expression.of)
    : [...namesIn(expression.left), ...namesIn(expression.right)];
}

const OPERATIONS = { "+": "plus", "-": "minus", "*": "times", "/": "div" } as const;

/** `round` goes to the nearest whole number, and a half to the even one. */
export function evaluate(expression: Expression, lookUp: (name: string) => Decimal): Decimal {
  switch (expression.kind) {
    case "number":
      return constant(expression.figure);
    case "name":
      return lookUp(expression.name);
    case "round":
      // Twenty places first, so that a third times three is not taken for less than one.
      return evaluate(expression.of, lookUp)
        .toDecimalPlaces(20)
        .toDecimalPlaces(0, Decimal.ROUND_HALF_EVEN);
    default:
      return evaluate(expression.left, lookUp)[OPERATIONS[expression.kind]](
        evaluate(expression.right, lookUp),
      );
  }
}

const isSum = ({ kind }: Expression) => kind === "+" || kind === "-";

export function writeFormula(expression: Expression): string {
  if (expression.kind === "number") return expression.figure;
  if (expression.kind === "name") return expression.name;
  if (expression.kind === "round") return `round(${writeFormula(expression.of)})`;
  const { kind, left, right } = expression;
  const side = (part: Expression, needsBrackets: boolean) =>
    needsBrackets ? `(${writeFormula(part)})` : writeFormula(part);
  const bindsRight = kind === "/" ? "left" in right : kind !== "+" && isSum(right);
  return `${side(left, !isSum(expression) && isSum(left))} ${kind} ${side(right, bindsRight)}`;
}

import type { z } from "zod";

const EXPECTED: Record<string, string> = {
  array: "a list",
  tuple: "a list",
  object: "a set of named items",
  record: "a set of named items",
};

/** Words for the faults that the schema has none of its own for, since the validator's are for programmers. */
export function plainFault(issue: z.core.$ZodRawIssue): string {
  if (issue.input === undefined) return "this is required";
  switch (issue.code) {
    case "too_small":
      if (issue.origin === "string") return "this cannot be empty";
      return issue.origin === "array"
        ? `this needs at least ${issue.minimum} ${issue.minimum === 1 ? "item" : "items"}`
        : `this must be at least ${issue.minimum}`;
    case "too_big":
      return `this can ${issue.origin === "string" ? `have at most ${issue.maximum} characters` : issue.origin === "array" ? `have at most ${issue.maximum} items` : `be at most ${issue.maximum}`}`;
    case "invalid_type":
      return `this must be ${EXPECTED[issue.expected] ?? "a single value"}`;
    case "invalid_value":
      return `this must be one of: ${issue.values.join(", ")}`;
    case "unrecognized_keys":
      return `the format has no ${issue.keys.map((key) => `"${key}"`).join(" or ")} here`;
    case "invalid_format":
      return issue.format === "date"
        ? "write a date such as 2026-03-05"
        : "this is not written in a form that fits here";
    default:
      return "this is not one of the forms that fit here";
  }
}

/** Milliseconds since 1970, so that a change of the clocks adds and loses nothing. */
export interface Span {
  from: number;
  to: number;
}

const HOUR_IN_MS = 3_600_000;

/** To the hundredth, rounded in the customer's favor. */
export const hoursIn = ({ from, to }: Span) => Math.ceil((to - from) / (HOUR_IN_MS / 100)) / 100;

/** Spans that overlap or touch become one. Earliest first. */
export function merged(spans: readonly Span[]): Span[] {
  const whole: Span[] = [];
  for (const { from, to } of spans.toSorted((a, b) => a.from - b.from)) {
    const last = whole.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else whole.push({ from, to });
  }
  return whole;
}

/** The stretches without service that ran long enough to earn a credit. */
export function longEnough(outages: readonly Span[], hours: number): Span[] {
  return merged(outages).filter(({ from, to }) => to - from >= hours * HOUR_IN_MS);
}

/** What is left of a span once others are taken out of it. */
export function without(span: Span, taken: readonly Span[]): Span[] {
  const left: Span[] = [];
  let { from } = span;
  for (const other of merged(taken)) {
    left.push({ from, to: Math.min(other.from, span.to) });
    from = Math.max(from, other.to);
  }
  return [...left, { from, to: span.to }].filter((part) => part.from < part.to);
}

export const ADVISORY_KINDS = ["emergency", "scheduled", "boil"] as const;

export type AdvisoryKind = (typeof ADVISORY_KINDS)[number];

export const CAUSES = [
  "main_break",
  "pump",
  "power",
  "maintenance",
  "weather",
  "low_pressure",
  "test_result",
  "other",
] as const;

export type Cause = (typeof CAUSES)[number];

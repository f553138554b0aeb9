import { sumCents } from "@/lib/core/numbers";
import type { Line } from "@/lib/rates/terms/line";
import { type Service, SERVICES } from "@/lib/rates/terms/vocabulary";

// A bill's lines, service by service.

/** What a line is counted under. Fees that name no service have none. */
export type Heading = Service | "fees";

export const HEADINGS: readonly Heading[] = [...SERVICES, "fees"];

export const headingOf = ({ service }: Pick<Line, "service">): Heading => service ?? "fees";

export interface Subtotal {
  heading: Heading;
  lines: Line[];
  cents: number;
}

/** None for a bill of one service, which needs only its total. */
export function subtotalsOf(lines: readonly Line[]): Subtotal[] {
  const service = lines.find((line) => line.service)?.service;
  if (lines.every((line) => line.service === null || line.service === service)) return [];
  return linesByHeading(lines);
}

export function linesByHeading(lines: readonly Line[]): Subtotal[] {
  return HEADINGS.flatMap((heading) => {
    const own = lines.filter((line) => headingOf(line) === heading);
    return own.length > 0 ? { heading, lines: own, cents: sumCents(own) } : [];
  });
}

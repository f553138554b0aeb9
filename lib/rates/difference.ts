// Why one bill's charges differ from another's. The earlier bill is turned into the later one a step
// at a time (use, then account details, then rates), so the parts always sum to the difference.
import { type Figure, sumCents, sumFigures } from "@/lib/core/numbers";
import type { Use } from "@/lib/rates/terms/use";
import { isOwedToOthers, isPiped } from "@/lib/rates/terms/vocabulary";
import { priceMonth } from "./price";
import type { Version } from "./tariff/schema";
import { orUnpriceable, Unpriceable } from "./terms/attributes";
import type { Line } from "./terms/line";

/** A bill, with what priced it. */
export interface Billed {
  version: Version;
  use: Use;
  lines: readonly Line[];
  prorated: boolean;
}

type Adjustment = "details" | "rates" | "proration" | "off_schedule";

/** A `line` is an example of those that changed, which names the part. */
export type Part = { cents: number } & (
  | { cause: "use"; line: Line; quantity: Figure }
  | { cause: "fee" | "outage" | "service"; line: Line }
  | { cause: Adjustment }
);

/** Garbage, a discount or another meter's charge changes for its own reasons, and is named as itself. */
const isOwnService = ({ kind, service, role, meterUse }: Line) =>
  role === "discount" ||
  isOwedToOthers(role) ||
  (kind === "fixed" && (meterUse !== null || !isPiped(service)));

/** Percent charges and outage credits follow from the others, and are shown by themselves too. */
const standsAlone = (line: Line) =>
  line.kind === "percent" || line.kind === "outage" || isOwnService(line);

const aloneCause = (line: Line) =>
  line.kind === "outage"
    ? "outage"
    : line.kind === "percent" && line.service === null && !isOwnService(line)
      ? "fee"
      : "service";

const baseCents = (lines: readonly Line[]) => sumCents(lines.filter((line) => !standsAlone(line)));

function wholeMonth(version: Version, use: Use): Line[] | undefined {
  const priced = orUnpriceable(() =>
    priceMonth(version, {
      ...use,
      lowestRateOnly: false,
      outages: undefined,
      sizes: undefined,
      stretches: undefined,
    }),
  );
  return priced instanceof Unpriceable ? undefined : priced.lines;
}

function changes(before: readonly Line[], after: readonly Line[], keyOf: (line: Line) => string) {
  const all = [...after, ...before];
  return [...new Set(all.map(keyOf))].map((key) => {
    const [was, is] = [
      before.filter((line) => keyOf(line) === key),
      after.filter((line) => keyOf(line) === key),
    ];
    const quantityOf = (lines: Line[]) => sumFigures(lines.map(({ quantity }) => quantity));
    return {
      line: all.find((line) => keyOf(line) === key) as Line,
      cents: sumCents(is) - sumCents(was),
      quantity: quantityOf(is).minus(quantityOf(was)).toFixed(),
    };
  });
}

/** What made a bill other than a whole month at its first day's rates. */
const departure = ({ prorated, use }: Billed): Adjustment =>
  prorated || use.byDays
    ? "proration"
    : use.sizes || use.stretches
      ? "details"
      : use.lowestRateOnly
        ? "off_schedule"
        : "rates";

export function explainDifference(before: Billed, after: Billed): Part[] {
  const { usage, meters, sewerUsage, sewerCap } = after.use;
  // A step that the tariff cannot price is skipped, and its share falls to the next.
  const start = wholeMonth(before.version, before.use) ?? [];
  const withUse =
    wholeMonth(before.version, { ...before.use, usage, meters, sewerUsage, sewerCap }) ?? start;
  const withDetails = wholeMonth(before.version, after.use) ?? withUse;
  const end = wholeMonth(after.version, after.use) ?? withDetails;

  const adjustments = {
    details: baseCents(withDetails) - baseCents(withUse),
    rates: baseCents(end) - baseCents(withDetails),
    proration: 0,
    off_schedule: 0,
  };
  adjustments[departure(before)] += baseCents(start) - baseCents(before.lines);
  adjustments[departure(after)] += baseCents(after.lines) - baseCents(end);

  const ofUse = changes(start, withUse, ({ charge, kind, tier }) => `${charge} ${kind} ${tier}`)
    .filter(({ line }) => !standsAlone(line))
    .sort(
      (a, b) =>
        a.line.charge.localeCompare(b.line.charge) || (a.line.tier ?? 0) - (b.line.tier ?? 0),
    );
  const alone = changes(
    before.lines.filter(standsAlone),
    after.lines.filter(standsAlone),
    ({ charge, kind }) => `${charge} ${kind}`,
  );
  const parts: Part[] = [
    ...ofUse.map((change) => ({ cause: "use" as const, ...change })),
    ...Object.entries(adjustments).map(([cause, cents]) => ({ cause: cause as Adjustment, cents })),
    ...alone.map(
      ({ line, cents }) =>
        ({
          cause: aloneCause(line),
          line,
          cents,
        }) satisfies Part,
    ),
  ];
  return parts.filter(({ cents }) => cents !== 0);
}

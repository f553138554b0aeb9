import { mustExist } from "@/lib/core/invariant";
import { daysBetween, type IsoDate, type Period } from "@/lib/core/period";
import { attributesFor } from "@/lib/rates/questions";
import type { Tariff } from "@/lib/rates/tariff/schema";
import type { SizeDays } from "@/lib/rates/terms/line";
import { type Stretch, takes } from "@/lib/rates/terms/use";
import { METERED, SERVICES } from "@/lib/rates/terms/vocabulary";
import { type AccountTerms, termsOn } from "@/lib/records/accounts/terms";
import { leadOn, sizeOf, standingOn } from "@/lib/records/meters/positions";
import type { BillingInputs } from "./inputs";

// The services, details and meter sizes that an account had over one period.

const isMeteredOn = ({ meters }: BillingInputs, day: IsoDate) => leadOn(meters, day) !== undefined;

/** The period in pieces, cut at each of the days that is inside it. */
function cutAt({ start, end }: Period, days: (IsoDate | null | undefined)[]): Period[] {
  const inside = days.filter((day): day is IsoDate => !!day && start < day && day < end);
  const cuts = [start, ...new Set(inside.sort()), end];
  return cuts.slice(1).map((cut, at) => ({ start: mustExist(cuts[at]), end: cut }));
}

const meterChanges = ({ meters }: Pick<BillingInputs, "meters">) =>
  meters.flatMap(({ setOn, removedOn }) => [setOn, removedOn]);

/** The size on the period's last day with a meter, and the days of each if there was more than one. */
export function sizesIn(
  inputs: Pick<BillingInputs, "meters">,
  period: Period,
): { size?: string; sizes?: SizeDays[] } {
  const { meters } = inputs;
  if (meters.length < 2) return { size: meters[0]?.size };
  const pieces = cutAt(period, meterChanges(inputs)).flatMap(({ start, end }) => {
    const size = sizeOf(standingOn(meters, start));
    return size ? { size, days: daysBetween(start, end) } : [];
  });
  const days = new Map<string, number>();
  for (const piece of pieces) days.set(piece.size, (days.get(piece.size) ?? 0) + piece.days);
  return {
    size: pieces.at(-1)?.size,
    sizes: days.size > 1 ? [...days].map(([size, days]) => ({ size, days })) : undefined,
  };
}

/** Its details on its last day, and every service that it took on any. */
export function termsIn(
  tariff: Tariff,
  inputs: BillingInputs,
  period: Period,
): AccountTerms & { stretches?: Stretch[] } {
  const { account, meters } = inputs;
  const gainsOrLosesMeter =
    meters.some(({ setOn }) => setOn > period.start) || !!meters.at(-1)?.removedOn;
  if (!account.serviceChanges && !gainsOrLosesMeter) return termsOn(account, period.start);

  const pieces = cutAt(period, [
    ...(account.serviceChanges ?? []).map(({ on }) => on),
    ...meterChanges(inputs),
  ]).map(({ start, end }) => {
    const { services, attributes } = termsOn(account, start);
    return {
      days: daysBetween(start, end),
      services,
      attributes: attributesFor(tariff, period, attributes),
      isMetered: isMeteredOn(inputs, start),
    };
  });
  const last = mustExist(pieces.at(-1));
  const keyOf = (piece: typeof last) => JSON.stringify({ ...piece, days: 0 });
  if (pieces.every((piece) => keyOf(piece) === keyOf(last)))
    return { services: last.services, attributes: last.attributes };

  const stretches = pieces.map(({ days, services, attributes, isMetered }): Stretch => {
    const changed = Object.entries(attributes).filter(
      ([name, value]) => last.attributes[name] !== value,
    );
    const metered = !isMetered && !tariff.attributes[METERED] && { [METERED]: "no" };
    return {
      days,
      services,
      unmetered: !isMetered || undefined,
      attributes: { ...metered, ...Object.fromEntries(changed) },
    };
  });
  const services = SERVICES.filter(
    (service) => service !== "other" && pieces.some((piece) => takes(piece, service)),
  );
  return { services, attributes: last.attributes, stretches };
}

// Who may use water outdoors, and when, under each stage of rationing.
import type { Figure } from "@/lib/core/numbers";
import { daysBetween, type IsoDate } from "@/lib/core/period";

export const STAGES = [1, 2, 3] as const;
export type Stage = (typeof STAGES)[number];

/** Local times, as `20:00`. One that ends before it starts runs past midnight. */
export interface Hours {
  from: string;
  to: string;
}

/** A month's most. An account with no winter of its own is held to the system's average. */
export type Cap =
  { kind: "winter"; systemAverage: Figure } | { kind: "fixed"; usage: Figure; approvedOn: IsoDate };

export type WateringRule =
  | { stage: 1; kind: "alternate" }
  | { stage: 1; kind: "hours"; hours: Hours[] }
  | { stage: 1; kind: "five_day"; cycleFrom: IsoDate }
  | { stage: 2; kind: "hose" }
  | { stage: 3; kind: "ban"; livestockExempt: boolean; cap?: Cap };

export const SIDES = ["north", "west", "south", "east"] as const;
export type Side = (typeof SIDES)[number];

/** A house number or, where there is none, the side of the street. */
export interface Place {
  house?: string;
  side?: Side;
}

/** The digits of 123, 123B or 123 1/2. An address that starts with 12th Street has none. */
export function houseNumberIn(address: string): string | undefined {
  return /^\s*#?(\d{1,9})(?!\d|(st|nd|rd|th)\b)/i.exec(address)?.[1];
}

export const dependsOnPlace = ({ kind }: WateringRule) =>
  kind === "alternate" || kind === "five_day";

/** `unknown` is for a place that the rule does not sort: the office gives it its days. */
export type Watering = "yes" | "no" | "hours" | "hose" | "unknown";

export function wateringOn(rule: WateringRule, { house, side }: Place, date: IsoDate): Watering {
  const lastDigit = house ? Number(house.at(-1)) : undefined;
  switch (rule.kind) {
    case "alternate": {
      if (lastDigit === undefined && !side) return "unknown";
      const isEven =
        lastDigit === undefined ? side === "north" || side === "west" : lastDigit % 2 === 0;
      return isEven === (Number(date.slice(8)) % 2 === 0) ? "yes" : "no";
    }
    case "five_day":
      if (lastDigit === undefined) return "unknown";
      // Counted in days from one start, so that the order runs on as new months begin.
      return daysBetween(rule.cycleFrom, date) % 5 === Math.floor(lastDigit / 2) ? "yes" : "no";
    case "ban":
      return "no";
    default:
      return rule.kind;
  }
}

export function isWithin({ from, to }: Hours, time: string): boolean {
  return from < to ? from <= time && time < to : from <= time || time < to;
}

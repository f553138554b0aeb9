// One address in a simulated town, with the simulation's own record of what its meter has counted.
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import type { MeterUse } from "@/lib/rates/terms/vocabulary";
import type { Standing } from "@/lib/records/standing/standing";
import type { Position } from "@/lib/rules/position";
import type { WrittenStep } from "@/scenarios/play";
import type { Household } from "@/scenarios/town";

/** How its customers pay. The first two do all that is asked of them, so nothing may go against them. */
export const HABITS = ["prompt", "autopay", "careless", "delinquent"] as const;
export type Habit = (typeof HABITS)[number];

export interface RecordedRead {
  date: IsoDate;
  reading: number;
  /** The gallons on earlier meters at this address. */
  before: number;
}

/** A meter beside the lead. */
export interface FurtherMeter {
  serial: string;
  use: MeterUse;
  register: number;
  setOn: IsoDate;
  removedOn?: IsoDate;
  /** As they now stand on record. It was set at 0. */
  reads: Map<IsoDate, number>;
}

export interface Life extends Household {
  habit: Habit;
  isUnmetered: boolean;
  further: FurtherMeter[];
  columns: Record<string, string>;
  /** Everything that has happened to it, as a scenario. */
  steps: WrittenStep[];
  /** The true register, and the gallons on earlier meters. */
  register: number;
  before: number;
  /** The reads as they now stand on record, mistakes included. */
  reads: RecordedRead[];
  /** Steps that are already decided for a later day, such as the correction of a mistake. */
  pending: WrittenStep[];
  /** A mistyped swap or move date is on record, and is still to be corrected. */
  isMistyped: boolean;
  checks: { number: string; amount: string; received: IsoDate }[];
  /** What the latest bill that its customer has read asks for. */
  paper?: Position & { billId: number };
  /** What the closed months held when they were last looked at. */
  closed?: { through: IsoDate; contents: string };
  /** As of the last check of the laws. */
  standing: Standing;
}

export interface Random {
  sometimes(odds: number): boolean;
  between(least: number, most: number): number;
  oneOf<T>(choices: readonly T[]): T;
}

/** Mulberry32: the same seed always gives the same town. */
export function randomFrom(seed: number): Random {
  let state = seed;
  function next(): number {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }
  const between = (least: number, most: number) => least + Math.floor(next() * (most - least + 1));
  return {
    sometimes: (odds) => next() < odds,
    between,
    oneOf: (choices) => mustExist(choices[between(0, choices.length - 1)]),
  };
}

export class BrokenLaw extends Error {
  constructor(
    law: number,
    what: string,
    readonly life?: Life,
  ) {
    super(`Law ${law} is broken: ${what}`);
  }
}

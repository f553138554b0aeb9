import { addDays } from "@/lib/core/calendar";
import type { WrittenStep } from "@/scenarios/play";
import type { StepName } from "@/scenarios/steps";
import type { Town } from "@/scenarios/town";
import type { Life, Random } from "./life";

export interface Day {
  town: Town;
  life: Life;
  random: Random;
  /** Plays a step and checks the laws. False if it was refused, which `mustWork` makes a breach of law 10. */
  play(name: StepName, value: unknown, mustWork?: "must work"): boolean;
}

export type Happening = [timesAYear: number, happen: (day: Day) => unknown];

export const todayOf = ({ town }: Day) => town.office.today;

export const schedule = (day: Day, days: number, step: Omit<WrittenStep, "on">) =>
  day.life.pending.push({ on: addDays(todayOf(day), days), ...step });

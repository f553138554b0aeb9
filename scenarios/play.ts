// Reads a scenario file and plays it. README.md in this folder has the format.
import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { parse } from "yaml";
import { z } from "zod";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { bundledTariffs, loadTariff } from "@/lib/platform/office/tariff-files";
import { decodeText } from "@/lib/platform/tables/encoding";
import { verifyBooks } from "@/lib/records/ledger/verify";
import { standingOf } from "@/lib/records/standing/standing";
import { EXPECTATIONS, type ExpectationName } from "./expectations";
import { STEPS, type StepName } from "./steps";
import { accountOf, addHousehold, advanceTo, openTown, type Household, type Town } from "./town";
import { day } from "./values";

/** The scenario is malformed, a step was refused, or an expectation failed. */
export class ScenarioFailure extends Error {}

/** Checks each value now and leaves it as written, so that a slip in the last step is found before the first is played. */
const checked = (table: Record<string, { schema: z.ZodType }>) =>
  Object.fromEntries(Object.entries(table).map(([name, { schema }]) => [name, schema.optional()]));

const scenarioSchema = z.strictObject({
  name: z.string().optional(),
  tariff: z.string(),
  account: z.object({ last_read_date: day }).catchall(z.string()),
  steps: z
    .array(
      z.strictObject({
        on: day,
        ...checked(STEPS),
        refused: z.string().optional(),
        expect: z.strictObject(checked(EXPECTATIONS)).optional(),
      }),
    )
    .min(1),
});

export type WrittenStep = {
  on: IsoDate;
  refused?: string;
  expect?: Record<string, unknown>;
} & Partial<Record<StepName, unknown>>;

export interface Scenario {
  tariff: string;
  account: Record<string, string>;
  steps: WrittenStep[];
}

function readScenario(file: string): Scenario {
  if (!existsSync(file)) throw new ScenarioFailure("There is no such file.");
  let written: unknown;
  try {
    written = parse(decodeText(readFileSync(file)), { schema: "failsafe" });
  } catch (error) {
    throw new ScenarioFailure(`It is not YAML. ${(error as Error).message}`);
  }
  const [issue] = scenarioSchema.safeParse(written).error?.issues ?? [];
  if (!issue) return written as Scenario;
  const [first, at, ...rest] = issue.path;
  const place =
    first === "steps" && typeof at === "number" ? [`step ${at + 1}`, ...rest] : issue.path;
  throw new ScenarioFailure([place.join(", "), issue.message].filter(Boolean).join(": "));
}

function checkExpectations(
  town: Town,
  household: Household,
  expected: Record<string, unknown>,
): void {
  const account = accountOf(town, household);
  const seen = { office: town.office, account, standing: standingOf(town.office, account) };
  for (const [name, written] of Object.entries(expected)) {
    const { schema, actual } = EXPECTATIONS[name as ExpectationName];
    const [wanted, got] = [schema.parse(written), actual(seen)];
    if (wanted !== got)
      throw new ScenarioFailure(`expected ${name} to be ${wanted}, but it is ${got}.`);
  }
}

function playStep(
  town: Town,
  household: Household,
  { on, refused, expect, ...actions }: WrittenStep,
): void {
  if (on < town.office.today) throw new ScenarioFailure("it is earlier than the step before it.");
  advanceTo(town, on);
  let refusal: string | undefined;
  for (const [name, value] of Object.entries(actions)) {
    try {
      STEPS[name as StepName].play(town, household, value);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusal = error.message;
      if (!refused || !refusal.includes(refused))
        throw new ScenarioFailure(`${name} was refused. ${refusal}`);
    }
  }
  if (refused && !refusal)
    throw new ScenarioFailure(`expected a refusal saying "${refused}", but it was done.`);
  if (expect) checkExpectations(town, household, expect);
}

/** A tariff is a bundled slug, or a file beside the scenario. */
function tariffFor(file: string, name: string): string {
  const beside = resolve(dirname(file), name);
  return loadTariff(!bundledTariffs().includes(name) && existsSync(beside) ? beside : name).source;
}

/** Plays a file to its end and returns the town, or throws a `ScenarioFailure` at the first thing that is wrong. */
export function playScenario(file: string): { town: Town; household: Household } {
  const { tariff, account, steps } = readScenario(file);
  let place = "its tariff and account";
  try {
    const town = openTown(tariffFor(file, tariff), mustExist(steps[0]).on);
    const household = addHousehold(town, account);
    for (const [at, step] of steps.entries()) {
      place = `step ${at + 1}, on ${step.on}`;
      playStep(town, household, step);
    }
    const [fault] = verifyBooks(town.office);
    if (fault) throw new ScenarioFailure(fault);
    return { town, household };
  } catch (error) {
    throw error instanceof ScenarioFailure || error instanceof Refusal
      ? new ScenarioFailure(`${place}: ${error.message}`)
      : error;
  }
}

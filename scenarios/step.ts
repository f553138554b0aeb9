// What every step of a scenario is made with.
import { z } from "zod";
import { Refusal } from "@/lib/core/refusal";
import { changeAccounts } from "@/lib/operations/collections/review";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { accountOf, type Household, type Town } from "./town";

export interface Scene {
  town: Town;
  office: Office;
  household: Household;
  account: Account;
}

/** A correction returns what the clerk was shown beforehand. */
export function step<Value>(
  schema: z.ZodType<Value>,
  play: (scene: Scene, value: Value) => unknown,
  { isTownWide = false } = {},
) {
  return {
    schema,
    isTownWide,
    play(town: Town, household: Household, value: unknown): string | undefined {
      const { office } = town;
      const scene = { town, office, household, account: accountOf(town, household) };
      const work = () => play(scene, schema.parse(value));
      const shown = isTownWide ? work() : changeAccounts(office, work);
      return typeof shown === "string" ? shown : undefined;
    },
  };
}

export function orRefused<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new Refusal(`The account has no ${what}.`);
  return value;
}

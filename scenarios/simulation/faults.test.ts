// The simulation is worth something only if it can fail. Each test puts one fault into the product.
import { afterEach, expect, test, vi } from "vitest";
import * as announcing from "@/lib/operations/collections/announce-drafts";
import * as dueDates from "@/lib/records/standing/due-dates";
import * as settling from "@/lib/records/standing/settle";
import { scratchFile } from "@/testing/office";
import { playScenario } from "../play";
import { simulate } from "./simulate";

afterEach(() => vi.restoreAllMocks());
vi.setConfig({ testTimeout: 180_000 });

async function firstFailure() {
  try {
    for (let seed = 1; seed <= 8; seed++) await simulate({ seed, addresses: 30, years: 1 });
    return "Every law held.";
  } catch (error) {
    return error.message;
  }
}

test("case 01's fault: a charge that is posted after a bill but dated before it jumps ahead", async () => {
  const { dueDatesOf } = dueDates;
  vi.spyOn(dueDates, "dueDatesOf").mockImplementation((office, ledger, asOf) => {
    const dates = dueDatesOf(office, ledger, asOf);
    // The bill itself does not show the charge, and so does not ask for it.
    if (asOf) return dates;
    const billDatedAfter = (charge) =>
      charge.kind === "fee" &&
      ledger.lines.find(
        ({ kind, id, date }) => kind === "bill" && id < charge.id && date > charge.date,
      );
    return {
      ...dates,
      billFor: (charge) => dates.billFor(billDatedAfter(charge) || charge),
      isDueBy: (charge, day) => dates.isDueBy(billDatedAfter(charge) || charge, day),
    };
  });
  const failure = await firstFailure();
  expect(failure).toMatch(/^Seed \d, .* Law 1 is broken/);

  // The failure ends with a scenario, which plays.
  const { household } = playScenario(
    scratchFile(failure.slice(failure.indexOf("tariff:")), "life.yaml"),
  );
  expect(household.accountIds).not.toEqual([]);
});

test("case 05's fault: a corrected bill is new debt", async () => {
  vi.spyOn(settling, "offsetCorrection").mockImplementation(() => {});
  expect(await firstFailure()).toMatch(/Law 2 is broken: a correction of \$0\.00/);
});

test("case 06's fault: autopay draws only on the due dates of bills", async () => {
  const { announceDrafts } = announcing;
  vi.spyOn(announcing, "announceDrafts").mockImplementation((office, standing, from) => {
    const debts = standing.debts.filter(({ isOnPlan }) => !isOnPlan);
    announceDrafts(office, { ...standing, debts, plan: undefined }, from);
  });
  expect(await firstFailure()).toMatch(/Law 3 is broken/);
});

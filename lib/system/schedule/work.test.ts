import { expect, test } from "vitest";
import { issueBills } from "@/lib/operations/billing/bill-run";
import { previewJob, previewTotals } from "@/lib/operations/billing/preview";
import { queueRun, totalsOf } from "@/lib/operations/billing/runs";
import { audited } from "@/lib/platform/host/host";
import { ABANDONED_AFTER_MS, claimJob, latestJob } from "@/lib/platform/jobs/queue";
import { act, addAccount, read, testOffice } from "@/testing/office";
import { workQueue } from "./work";

test("a run whose process died is taken up where it stopped", async () => {
  const office = testOffice();
  act(office, () => {
    for (let n = 0; n < 600; n++)
      read(office, addAccount(office, { number: `A${n}` }), { "2026-02-01": 5000 });
  });
  const run = queueRun(office, office.today);
  expect(queueRun(office, office.today).id).toBe(run.id);
  claimJob(office, ["issue"]);
  issueBills(office, run).next();

  await workQueue(office);
  expect(totalsOf(office, run).bills).toBeLessThan(600);
  await workQueue({
    ...office,
    clock: () => new Date(office.clock().getTime() + ABANDONED_AFTER_MS + 1),
  });
  expect(totalsOf(office, run)).toEqual({ bills: 600, usage: "3000000", cents: 600 * 5126 });
  expect(latestJob(office, "issue", run.id).status).toBe("done");
});

test("the preview is made again after any change", async () => {
  const office = testOffice("wimberley", { today: "2026-02-03" });
  const account = addAccount(office);
  previewJob(office);
  await workQueue(office);
  expect([previewJob(office).status, previewTotals(office).missing]).toEqual(["done", 1]);

  audited(office, "enter read", null, () => read(office, account, { "2026-02-01": "5000.5" }));
  expect(previewJob(office).status).toBe("waiting");
  await workQueue(office);
  expect(previewTotals(office)).toMatchObject({ bills: 1, usage: "5000.5", missing: 0 });
});

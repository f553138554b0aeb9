import { sumCents } from "@/lib/core/numbers";
import { issueBills, proposeBills } from "@/lib/operations/billing/bill-run";
import { issueBillsAhead, WORTH_A_THREAD } from "@/lib/operations/billing/issue-ahead";
import { isHeld } from "@/lib/operations/billing/ready";
import { checkIssueDate, startRun } from "@/lib/operations/billing/runs";
import { audited } from "@/lib/platform/host/host";
import { english } from "@/lib/platform/i18n/catalogs";
import { toCsv } from "@/lib/platform/tables/csv";
import { countAccounts } from "@/lib/records/accounts/find";
import { cliOffice } from "../office";
import { print, printStatus } from "../output";

export async function bill(options: { utility: string; issueDate: string; dryRun?: boolean }) {
  const { issueDate, dryRun } = options;
  const office = cliOffice(options.utility);
  checkIssueDate(office, issueDate);
  const start = () => startRun(office, { kind: "cycle", issueDate, mailedOn: issueDate });
  const issue = countAccounts(office) >= WORTH_A_THREAD ? issueBillsAhead : issueBills;
  const batches = dryRun
    ? proposeBills(office, issueDate)
    : issue(office, audited(office, "issue bills", { issueDate }, start));

  const tally = { bills: 0, cents: 0, held: 0 };
  await print(toCsv([["account", "exception", "reason"]]));
  for await (const batch of batches) {
    const proposed = batch.flatMap(({ proposed }) => proposed);
    const held = batch.filter(isHeld);
    tally.bills += proposed.length;
    tally.cents += sumCents(proposed.map(({ priced }) => priced));
    tally.held += held.length;
    for (const { account, exception } of batch.filter((ready) => !isHeld(ready))) {
      if (exception) printStatus(`Check account ${account.number}. ${exception.message}`);
    }
    await print(
      toCsv(
        held.map(({ account, exception }) => [account.number, exception?.kind, exception?.message]),
      ),
    );
  }
  if (!dryRun) audited(office, "bill run finished", tally, () => undefined);
  printStatus(
    `Bills ${dryRun ? "ready" : "issued"}: ${tally.bills}, for ${english.money(tally.cents)}. Accounts held: ${tally.held}.`,
  );
}

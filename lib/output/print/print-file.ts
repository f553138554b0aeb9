import { open, rename } from "node:fs/promises";
import { and, eq, isNotNull, or } from "drizzle-orm";
import { dataPath } from "@/db/paths";
import { accounts, bills, customers } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import { runById, type Run } from "@/lib/operations/billing/runs";
import { statementOf } from "@/lib/operations/billing/statement";
import { english, wordsIn } from "@/lib/platform/i18n/catalogs";
import type { Progress } from "@/lib/platform/jobs/queue";
import type { Office } from "@/lib/platform/office/office";
import { drain, finish, newPdf } from "@/lib/platform/pdf/typeset";
import { accountById } from "@/lib/records/accounts/find";
import { isLive } from "@/lib/records/bills/live";
import { addBillPage } from "./bill-page";

const PAGES_AT_A_TIME = 20;

export const printFilePath = (run: Run) => dataPath("print", `run-${run.id}.pdf`);

/** The run's live bills that go one way or the other, in account order. A renter always gets paper. */
export function billsSentBy({ db }: Office, run: Run, way: "paper" | "email") {
  return db
    .select({ billId: bills.id, accountId: bills.accountId })
    .from(bills)
    .innerJoin(accounts, eq(accounts.id, bills.accountId))
    .innerJoin(customers, eq(customers.id, accounts.customerId))
    .where(
      and(
        eq(bills.runId, run.id),
        isLive,
        way === "email"
          ? eq(customers.paperless, true)
          : or(eq(customers.paperless, false), isNotNull(accounts.renter)),
      ),
    )
    .orderBy(accounts.number, bills.end)
    .all();
}

/** Writes one PDF for a run, each bill in its customer's language. It appears only when whole. */
export async function* writePrintFile(office: Office, runId: number): AsyncGenerator<Progress> {
  const run = runById(office, runId);
  const toPrint = billsSentBy(office, run, "paper");
  if (toPrint.length === 0) throw new Refusal("None of this run's bills goes on paper.");

  const pdf = newPdf(`Bills of ${english.date(run.issueDate)}`, "en");
  const draft = `${printFilePath(run)}.${process.pid}`;
  const file = await open(draft, "w");
  try {
    for (const [index, { accountId, billId }] of toPrint.entries()) {
      const account = accountById(office, accountId);
      const statement = statementOf(office, account, billId);
      addBillPage({
        pdf,
        words: wordsIn(account.language, office.utility.tariff),
        office,
        account,
        statement,
      });
      await file.appendFile(drain(pdf));
      if (index % PAGES_AT_A_TIME === 0) yield { done: index, total: toPrint.length };
    }
    for await (const bytes of finish(pdf)) await file.appendFile(bytes);
  } finally {
    await file.close();
  }
  await rename(draft, printFilePath(run));
}

// A run's paper bills as one PDF. It is made in parts, which bounds its memory and lets it resume.
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { open, readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setImmediate as breathe } from "node:timers/promises";
import { transaction } from "@/db/connection";
import type { BillFormat, PostcardStock } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import type { Run } from "@/lib/operations/billing/runs";
import { outgoingStatement } from "@/lib/operations/billing/statement";
import { english, wordsIn } from "@/lib/platform/i18n/catalogs";
import type { Progress } from "@/lib/platform/jobs/queue";
import type { Office } from "@/lib/platform/office/office";
import { joinPdfs } from "@/lib/platform/pdf/join";
import { bytesOf, newPdf, type Pdf } from "@/lib/platform/pdf/typeset";
import { accountById } from "@/lib/records/accounts/find";
import { addBillPage } from "./bill-page";
import { billsSentBy } from "./paper-bills";
import { addPostcard } from "./postcard";
import { cardsOnASheet } from "./postcard-stock";

/** The most work that a restart can lose. */
export const BILLS_IN_A_PART = 250;

/** Enough to share the cost of a commit, and few enough that no other writer waits long. */
const BILLS_IN_A_TRANSACTION = 25;

type PaperBill = ReturnType<typeof billsSentBy>[number];

function* inGroups<T>(all: T[], size: number): Generator<T[]> {
  for (let from = 0; from < all.length; from += size) yield all.slice(from, from + size);
}

function paperBillsOf(office: Office, run: Run): PaperBill[] {
  const toPrint = billsSentBy(office, run, "paper");
  if (toPrint.length === 0) throw new Refusal("None of this run's bills goes on paper.");
  return toPrint;
}

/** With a stock the bills are postcards, and `first` counts those that are already in the document. */
async function addBills(
  pdf: Pdf,
  office: Office,
  some: PaperBill[],
  stock: PostcardStock | undefined,
  first: number,
): Promise<void> {
  const stated = transaction(office.db, () =>
    some.map(({ accountId, billId }) => {
      const account = accountById(office, accountId);
      return { account, statement: outgoingStatement(office, account, billId) };
    }),
  );
  for (const [at, { account, statement }] of stated.entries()) {
    const words = wordsIn(account.language, office.utility.tariff);
    const printing = { pdf, words, office, account, statement };
    if (stock) addPostcard(printing, stock, first + at);
    else addBillPage(printing);
    // Other jobs share this thread.
    await breathe();
  }
}

/** A part is named for its bills and its paper, so it is never reused once either has changed. */
function partName(part: PaperBill[], stock: PostcardStock | undefined): string {
  const contents = part.map(({ billId }) => billId).join() + (JSON.stringify(stock) ?? "");
  return `${createHash("sha256").update(contents).digest("hex")}.pdf`;
}

async function* readEach(paths: string[]): AsyncGenerator<Buffer> {
  for (const path of paths) yield await readFile(path);
}

/**
 * Writes the run's paper bills, each in its customer's language, to a file that appears only when
 * whole. `folder` is for the parts, and must be on the same disk. Those already in it are kept.
 */
export async function* printRun(
  office: Office,
  run: Run,
  { file, folder, format = "letter" }: { file: string; folder: string; format?: BillFormat },
): AsyncGenerator<Progress> {
  const toPrint = paperBillsOf(office, run);
  const [title, total] = [`Bills of ${english.date(run.issueDate)}`, toPrint.length];
  const unfinished = join(folder, "unfinished");
  const paths: string[] = [];
  let done = 0;
  const stock = format === "postcard" ? office.utility.settings.postcard : undefined;
  // A part is whole sheets, so that no card is wasted between two.
  const spare = stock ? BILLS_IN_A_PART % cardsOnASheet(stock) : 0;
  for (const part of inGroups(toPrint, BILLS_IN_A_PART - spare)) {
    const path = join(folder, partName(part, stock));
    paths.push(path);
    if (existsSync(path)) {
      done += part.length;
      continue;
    }
    const [pdf, doneBefore] = [newPdf(title, "en"), done];
    for (const some of inGroups(part, BILLS_IN_A_TRANSACTION)) {
      yield { done, total };
      await addBills(pdf, office, some, stock, done - doneBefore);
      done += some.length;
    }
    await writeFile(unfinished, bytesOf(pdf), { mode: 0o600, flush: true });
    await rename(unfinished, path);
  }

  const joined = await open(unfinished, "w", 0o600);
  try {
    for await (const bytes of joinPdfs(readEach(paths), { title, lang: "en" })) {
      await joined.appendFile(bytes);
      yield { done, total };
    }
    await joined.sync();
  } finally {
    await joined.close();
  }
  await rename(unfinished, file);
}

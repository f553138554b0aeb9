import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";
import type * as Unpdf from "unpdf";
import { bundledPath } from "@/db/paths";
import { mustExist } from "@/lib/core/invariant";
import { recentRuns } from "@/lib/operations/billing/runs";
import { statementOf } from "@/lib/operations/billing/statement";
import { billPdf } from "@/lib/output/print/bill-pdf";
import { billsSentBy } from "@/lib/output/print/paper-bills";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { fontPath } from "@/lib/platform/pdf/fonts";
import { accountById } from "@/lib/records/accounts/find";
import { timeCommand } from "./timing";

// Loaded at run time, so that the bundler puts no PDF reader among the files that are shipped.
const { getDocumentProxy } = createRequire(bundledPath("package.json"))("unpdf") as typeof Unpdf;

const BARE_PAGES = 500;
const SINGLE_BILLS = 100;

interface Piece {
  text: string;
  x: number;
  y: number;
  size: number;
}

const tenths = (figure: number) => Number(figure.toFixed(1));

/** The text of one bill's PDF, as a reader finds it. */
async function piecesOf(bytes: Buffer): Promise<Piece[]> {
  const pdf = await getDocumentProxy(new Uint8Array(bytes));
  const { items } = await (await pdf.getPage(1)).getTextContent();
  await pdf.destroy();
  return items.flatMap((item) => {
    if (!("str" in item) || !item.str.trim()) return [];
    const [size = 0, , , , x = 0, y = 0] = item.transform as number[];
    return [{ text: item.str, x, y: 792 - y, size }];
  });
}

/** Milliseconds a page for pdfkit alone to put text in places already known: no data, layout or drawing. */
function timeBarePages(pages: Piece[][]): number {
  const started = performance.now();
  const pdf = new PDFDocument({ font: fontPath("regular"), margin: 0, autoFirstPage: false });
  for (const pieces of pages) {
    pdf.addPage();
    for (const { text, x, y, size } of pieces)
      pdf.fontSize(size).text(text, x, y, { lineBreak: false });
    pdf.read();
  }
  pdf.end();
  return (performance.now() - started) / pages.length;
}

/** The latest run by the `print` command, beside bare pages of the same text, and bills one at a time. */
export async function timePrint(office: Office, folder: string) {
  const toPrint = billsSentBy(office, mustExist(recentRuns(office, 1, "cycle")[0]), "paper");
  const file = join(folder, "bills.pdf");
  const command = timeCommand(["print", file, "--utility", office.utility.slug]);
  const eachBill = (command.seconds * 1000) / toPrint.length;

  const [times, singles] = [[] as number[], [] as Buffer[]];
  for (const { accountId, billId } of toPrint.slice(0, BARE_PAGES)) {
    const started = performance.now();
    const account = accountById(office, accountId);
    const words = wordsIn(account.language, office.utility.tariff);
    singles.push(
      await buffer(billPdf(office, account, statementOf(office, account, billId), words)),
    );
    times.push(performance.now() - started);
  }
  const [first = 0] = times;
  const sorted = times.slice(0, SINGLE_BILLS).sort((a, b) => a - b);
  const at = (share: number) => tenths(sorted[Math.floor(sorted.length * share)] ?? 0);

  const pages: Piece[][] = [];
  for (const bytes of singles) pages.push(await piecesOf(bytes));
  const bare = timeBarePages(pages);

  return {
    "paper bills": toPrint.length,
    "print file, seconds": tenths(command.seconds),
    "print file, ms a bill": tenths(eachBill),
    "print file, peak MB": command.megabytes,
    "print file, kB a bill": tenths(statSync(file).size / 1000 / toPrint.length),
    "bare pdfkit, ms a page": tenths(bare),
    "times bare": tenths(eachBill / bare),
    "one bill, first in the process, ms": tenths(first),
    "one bill, median ms": at(0.5),
    "one bill, p95 ms": at(0.95),
  };
}

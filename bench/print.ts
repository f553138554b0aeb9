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

const SINGLE_BILLS = 300;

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

/** Milliseconds by the clock and of processor time, which other work on the machine changes less. */
interface Cost {
  clock: number;
  processor: number;
}

async function costOf(work: () => unknown): Promise<Cost> {
  const [started, used] = [performance.now(), process.cpuUsage()];
  await work();
  const { user, system } = process.cpuUsage(used);
  return { clock: performance.now() - started, processor: (user + system) / 1000 };
}

const inBoth = (figure: (kind: keyof Cost) => number): Cost => ({
  clock: tenths(figure("clock")),
  processor: tenths(figure("processor")),
});

/** pdfkit alone, putting text in places already known: no data, layout or drawing. */
function writeBarePages(pages: Piece[][]): void {
  const pdf = new PDFDocument({ font: fontPath("regular"), margin: 0, autoFirstPage: false });
  for (const pieces of pages) {
    pdf.addPage();
    for (const { text, x, y, size } of pieces)
      pdf.fontSize(size).text(text, x, y, { lineBreak: false });
    pdf.read();
  }
  pdf.end();
}

async function measure(office: Office, file: string) {
  const toPrint = billsSentBy(office, mustExist(recentRuns(office, 1, "cycle")[0]), "paper");
  const command = timeCommand(["print", file, "--utility", office.utility.slug]);
  const whole = { clock: command.seconds * 1000, processor: command.cpuSeconds * 1000 };
  const each = (kind: keyof Cost) => whole[kind] / toPrint.length;
  const kilobytes = tenths(statSync(file).size / 1000 / toPrint.length);
  console.log(`Peak memory ${command.megabytes} MB. The file is ${kilobytes} kB a bill.`);

  const [costs, singles] = [[] as Cost[], [] as Buffer[]];
  for (const { accountId, billId } of toPrint.slice(0, SINGLE_BILLS)) {
    const download = async () => {
      const account = accountById(office, accountId);
      const words = wordsIn(account.language, office.utility.tariff);
      const statement = statementOf(office, account, billId);
      singles.push(await buffer(billPdf(office, account, statement, words)));
    };
    costs.push(await costOf(download));
  }
  const single = (share: number) =>
    inBoth((kind) => {
      const sorted = costs.map((cost) => cost[kind]).sort((a, b) => a - b);
      return mustExist(sorted[Math.floor(sorted.length * share)]);
    });

  const pages: Piece[][] = [];
  for (const bytes of singles) pages.push(await piecesOf(bytes));
  const allBare = await costOf(() => writeBarePages(pages));
  const bare = (kind: keyof Cost) => allBare[kind] / pages.length;

  return {
    "print file, ms a bill": inBoth(each),
    "bare pdfkit, ms a page": inBoth(bare),
    "times bare": inBoth((kind) => each(kind) / bare(kind)),
    "one bill, median ms": single(0.5),
    "one bill, p95 ms": single(0.95),
    "first bill of a process, ms": inBoth((kind) => mustExist(costs[0])[kind]),
  };
}

/** The latest run by the `print` command, beside bare pages of the same text, and bills one at a time. */
export async function timePrint(office: Office, folder: string) {
  const { GALLONAGE_URL } = process.env;
  // A bill has its QR code only when the portal has an address.
  process.env.GALLONAGE_URL = "https://water.bench.invalid";
  try {
    return await measure(office, join(folder, "bills.pdf"));
  } finally {
    if (GALLONAGE_URL) process.env.GALLONAGE_URL = GALLONAGE_URL;
    else delete process.env.GALLONAGE_URL;
  }
}

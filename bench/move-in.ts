import { writeFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import { dataPath } from "@/db/paths";
import { toDollars } from "@/lib/core/numbers";
import type { Host } from "@/lib/platform/host/host";
import { addUtility } from "@/lib/platform/office/manage";
import { loadTariff } from "@/lib/platform/office/tariff-files";
import { toCsv } from "@/lib/platform/tables/csv";
import { CLI, timeCommand, timeNode } from "./timing";
import { addressOf, customerName, numberOf } from "./utility";

const HEADINGS =
  "Acct No,Name,Svc Address,Mail Addr,Mail City,St,Zip,Phone,E-Mail,Status,Meter No,Size,Last Read,Read Date,Book,Seq,Current,Over 30,Over 60,Total Due,Deposit,Dep Date,Draft ABA,Draft Acct,Notes";

/** Half owe a bill, a tenth are behind, a third have a deposit, a fifth a draft, and one in twenty is closed. */
function exportRow(index: number) {
  const [current, over30, over60] = [
    index % 2 ? 8000 + (index % 999) : 0,
    index % 10 ? 0 : 7000,
    index % 20 ? 0 : 6000,
  ];
  return [
    numberOf(index),
    customerName(index),
    addressOf(index),
    `PO Box ${index}`,
    "Example",
    "TX",
    "79999",
    "806-555-0100",
    `${index}@bench.invalid`,
    index % 20 ? "A" : "F",
    `X${index}`,
    '5/8"',
    1000 + index,
    "5/23/2024",
    index % 50,
    index,
    ...[current, over30, over60, current + over30 + over60].map(toDollars),
    ...(index % 3 ? ["", ""] : ["50.00", "8/13/2013"]),
    ...(index % 5 === 1 ? ["123123123", `000${100_000 + index}`] : ["", ""]),
    index % 7 ? "" : "Dog in yard",
  ];
}

const SPREADSHEET = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** As Excel saves one, with each row's account and name among the shared text. */
function writeWorkbook(rows: number): string {
  const all = Array.from({ length: rows }, (_, index) => index);
  const texts = [
    "account",
    "name",
    "meter_size",
    "usage",
    "5/8",
    ...all.flatMap((index) => [numberOf(index), `${customerName(index)} ${index}`]),
  ];
  const row = (number: number, shared: number[], more = "") =>
    `<row r="${number}">${shared.map((text, at) => `<c r="${"ABCD"[at]}${number}" t="s"><v>${text}</v></c>`).join("")}${more}</row>`;
  const body = all.map((index) =>
    row(
      index + 2,
      [5 + 2 * index, 6 + 2 * index, 4],
      `<c r="D${index + 2}"><v>${1000 + (index % 50) * 100}</v></c>`,
    ),
  );
  const parts = {
    "xl/workbook.xml": `<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATIONS}"><sheets><sheet name="Use" sheetId="1" r:id="a"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="${RELATIONS}/worksheet" Target="sheet.xml"/><Relationship Id="b" Type="${RELATIONS}/sharedStrings" Target="text.xml"/></Relationships>`,
    "xl/text.xml": `<sst xmlns="${SPREADSHEET}">${texts.map((text) => `<si><t>${text}</t></si>`).join("")}</sst>`,
    "xl/sheet.xml": `<worksheet xmlns="${SPREADSHEET}"><sheetData>${row(1, [0, 1, 2, 3])}${body.join("")}</sheetData></worksheet>`,
  };
  return written(
    "use.xlsx",
    zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), {
      level: 1,
    }),
  );
}

function written(name: string, contents: string | Uint8Array): string {
  writeFileSync(dataPath(name), contents);
  return dataPath(name);
}

/** Each is a whole command. A workbook is read by `price`, and so is each file that is over a limit. */
export function timeMoveIn(host: Host, accounts: number) {
  addUtility(host, "moving", loadTariff("wimberley").source);
  const rows = Array.from({ length: accounts }, (_, index) => exportRow(index));
  const price = (file: string, mayFail = false) =>
    timeNode([CLI, "price", file, "--tariff", "wimberley"], { mayFail });
  const top = "usage,meter_size\n1,5/8\n";
  const keys = Array.from({ length: 40_000 }, (_, key) => `k${key}: 1`).join("\n");
  const timed = {
    "refuse 50 million commas": price(written("over", top + ",".repeat(50e6)), true),
    "refuse a 2 MB cell": price(written("over", top + "9".repeat(2e6)), true),
    "refuse 6 million rows": price(written("over", top + "1,5/8\n".repeat(6e6)), true),
    "refuse 40,000 keys": timeNode([CLI, "tariff", "check", written("over.yaml", keys)], {
      mayFail: true,
    }),
    [`move in ${accounts} accounts`]: timeCommand([
      "import",
      "accounts",
      written("old.csv", toCsv([HEADINGS.split(","), ...rows])),
      "--utility",
      "moving",
    ]),
    // A command's peak is never reported below this process's own, so the largest comes last.
    [`workbook of ${accounts} rows`]: price(writeWorkbook(accounts)),
    [`workbook of ${10 * accounts} rows`]: price(writeWorkbook(10 * accounts)),
  };
  return Object.entries(timed).map(([step, { seconds, megabytes }]) => ({
    step,
    seconds: Number(seconds.toFixed(2)),
    "peak MB": megabytes,
  }));
}

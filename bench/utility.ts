import { writeFileSync } from "node:fs";
import { transaction } from "@/db/connection";
import { dataPath } from "@/db/paths";
import { addDays, addMonths } from "@/lib/core/calendar";
import { issueBills } from "@/lib/operations/billing/bill-run";
import { startRun } from "@/lib/operations/billing/runs";
import { changeAccounts } from "@/lib/operations/collections/review";
import { readsImporter } from "@/lib/operations/imports/reads";
import { runImport } from "@/lib/operations/imports/run";
import { recordPayment } from "@/lib/operations/payments/payment";
import { openAccount } from "@/lib/operations/service/open";
import { liveHost } from "@/lib/platform/host/host";
import { addUtility } from "@/lib/platform/office/manage";
import { officeOn, openOffice, type Office } from "@/lib/platform/office/office";
import { loadTariff } from "@/lib/platform/office/tariff-files";
import { toCsv } from "@/lib/platform/tables/csv";
import { guessMapping } from "@/lib/platform/tables/mapping";
import { openTable } from "@/lib/platform/tables/open";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import { runDaily } from "@/lib/system/schedule/daily";

const OPENED_ON = "2024-04-01";

export function monthDates(month: number) {
  const readOn = addMonths(OPENED_ON, month);
  return { readOn, billedOn: addDays(readOn, 3) };
}

export const numberOf = (index: number) => String(100_000 + index);

/** A word that can be said, and that differs for each number. */
const wordOf = (number: number) =>
  sentenceCase(
    [...String(number)]
      .map((digit) => "ba ce di fo gu ha ki lo mu ne".split(" ")[Number(digit)])
      .join(""),
  );

/** A hundred first names, a family name for every five accounts, and a hundred houses a street. */
export const customerName = (index: number) =>
  `${wordOf(100 + (index % 100))}n ${wordOf(1000 + Math.floor(index / 5))}z`;
export const addressOf = (index: number) =>
  `${100 + (index % 100)} ${wordOf(100 + Math.floor(index / 100))}r Road`;

/** From 1,000 to 25,000 gallons, to the gallon, so that few bills are alike. */
const useOf = (index: number, month: number) => 1000 + ((index * 7919 + month * 104_729) % 24_001);

export function writeReadsFile(accounts: number, month: number): string {
  const { readOn } = monthDates(month);
  const rows = Array.from({ length: accounts }, (_, index) => {
    const uses = Array.from({ length: month }, (_, earlier) => useOf(index, earlier));
    return [numberOf(index), readOn, uses.reduce((a, b) => a + b)];
  });
  const path = dataPath("reads.csv");
  writeFileSync(path, toCsv([["account", "date", "reading"], ...rows]));
  return path;
}

export async function importReads(office: Office, accounts: number, month: number): Promise<void> {
  const fields = readsImporter.fields(office);
  const table = await openTable(writeReadsFile(accounts, month), { fields, today: office.today });
  const mapping = guessMapping(fields, table.headers);
  for await (const { rejections } of runImport(office, readsImporter, table, mapping, {
    dryRun: false,
  })) {
    if (rejections[0]) throw new Error(rejections[0].message);
  }
}

function billAndCollect(office: Office, issueDate: string): void {
  for (const batch of issueBills(
    office,
    startRun(office, { kind: "cycle", issueDate, mailedOn: issueDate }),
  )) {
    changeAccounts(office, () => {
      for (const { account, proposed } of batch) {
        for (const { priced, end } of proposed) {
          const key = `${account.id}:${end}`;
          recordPayment(office, {
            accountId: account.id,
            date: issueDate,
            cents: priced.cents,
            method: "check",
            key,
          });
        }
      }
    });
  }
}

/** A utility on Wimberley's six tiers, its history made by the real code. */
export async function buildUtility(accounts: number, months: number): Promise<Office> {
  const host = liveHost("benchmark");
  addUtility(host, "bench", loadTariff("wimberley").source);
  const office = openOffice(host, "bench");
  transaction(office.db, () => {
    for (let index = 0; index < accounts; index++) {
      openAccount(office, {
        number: numberOf(index),
        customer: { name: customerName(index), email: `${index}@bench.invalid` },
        class: "residential",
        openedOn: OPENED_ON,
        isNewService: false,
        location: {
          address: addressOf(index),
          attributes: { inside_city: index % 3 === 0 ? "yes" : "no" },
          route: `Route ${index % 50}`,
          readingDay: 1,
          meter: { serial: `M${index}`, size: "5/8", dials: 7, reading: "0" },
        },
      });
    }
  });
  for (let month = 1; month <= months; month++) {
    console.error(`Billing month ${month} of ${months}`);
    await importReads(office, accounts, month);
    billAndCollect(office, monthDates(month).billedOn);
  }
  runDaily(officeOn(office, addDays(monthDates(months).billedOn, 25)));
  return office;
}

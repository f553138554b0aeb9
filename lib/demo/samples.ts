import { existsSync, writeFileSync } from "node:fs";
import { dataPath } from "@/db/paths";
import { sumCents, toDollars } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { isDemo } from "@/lib/platform/host/host";
import type { Office } from "@/lib/platform/office/office";
import { toCsv } from "@/lib/platform/tables/csv";
import { lastDayOfService } from "@/lib/records/accounts/pauses";
import { billsOf } from "@/lib/records/bills/bills";
import { inventAddress, inventCustomer } from "./invent";
import { drawWater, type Town } from "./town";

export const SAMPLES = ["reads", "old-bills", "old-export"] as const;
export type Sample = (typeof SAMPLES)[number];

export function samplePath({ utility }: Office, sample: Sample): string {
  return dataPath("samples", `${utility.slug}-${sample}.csv`);
}

/** A utility that a visitor adds to the demo has none. */
export const hasSample = (office: Office, sample: Sample) =>
  isDemo(office) && existsSync(samplePath(office, sample));

/** What the meter reader got wrong this month, by household: gallons used, or no read at all. */
const MISHAPS: Record<number, number | "unread"> = {
  0: 12_500,
  20: -400,
  21: 164_000,
  22: 0,
  23: "unread",
};

export function writeSampleReads({ office, households }: Town, date: IsoDate): void {
  const hasFurther = households.some(({ further }) => further);
  const rows = households.flatMap((household, index) => {
    const { account, serial, further } = household;
    const mishap = MISHAPS[index];
    if (mishap === "unread" || !serial || lastDayOfService(account)) return [];
    const own = [account.number, date, drawWater(household, date, mishap), serial];
    return further ? [own, [account.number, date, String(further.reading), further.serial]] : [own];
  });
  const table = [["account", "date", "reading", "meter"], ...rows];
  writeFileSync(
    samplePath(office, "reads"),
    toCsv(table.map((row) => row.slice(0, hasFurther ? 4 : 3))),
  );
}

/** Last month's bills as an old system might have had them, with a dollar lost or added on a few. */
export function writeSampleOldBills({ office, households }: Town): void {
  const rows = households.slice(0, 15).flatMap(({ account }, index) => {
    const bill = billsOf(office, account).find(
      ({ basis, prorated, facts }) => basis === "read" && !prorated && !facts.byMeter,
    );
    const slip = index % 5 === 3 ? (index % 2 === 0 ? -100 : 175) : 0;
    return bill
      ? [[account.number, bill.start, bill.end, bill.usage, toDollars(bill.cents + slip)]]
      : [];
  });
  const headings = ["account", "period_start", "period_end", "usage", "billed"];
  writeFileSync(samplePath(office, "old-bills"), toCsv([headings, ...rows]));
}

/** A neighboring system's customers as its old program lists them: in codes and pieces, with one slip and a total. */
export function writeSampleExport({ office, name: town }: Town, readOn: IsoDate): void {
  const accounts = Array.from({ length: 12 }, (_, index) => {
    const seed = `${office.utility.slug}-export-${index}`;
    const [isBusiness, isClosed] = [index % 5 === 4, index === 11];
    const { name, email } = inventCustomer(seed, isBusiness);
    const [number, ...street] = inventAddress(seed, town).replace(/,.*/, "").split(" ");
    const [current, over30] = [isClosed ? 0 : 4000 + index * 315, index % 4 === 3 ? 5210 : 0];
    const cells = [
      `90-${1010 + index * 10}`,
      name.toUpperCase(),
      number,
      street.join(" ").toUpperCase(),
      index % 3 ? email : "none",
      isClosed ? "F" : "A",
      isBusiness ? "C1" : "R1",
      `X${7000 + index}`,
      '5/8"',
      index === 6 ? "48O20" : 21_000 + index * 4510,
      readOn,
      ...[current, over30, current + over30].map(toDollars),
    ];
    return { cells, cents: current + over30 };
  });
  const headings =
    "Acct No,Name,Svc No,Svc Street,E-Mail,Status,Rate Code,Meter No,Size,Last Read,Read Date,Current,Over 30,Total Due".split(
      ",",
    );
  const total = [
    `${accounts.length} Accounts`,
    ...headings.slice(2).map(() => ""),
    toDollars(sumCents(accounts)),
  ];
  const rows = [
    ["Customer Master Listing"],
    headings,
    ...accounts.map(({ cells }) => cells),
    total,
  ];
  writeFileSync(samplePath(office, "old-export"), toCsv(rows));
}

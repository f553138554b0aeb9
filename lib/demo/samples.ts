import { writeFileSync } from "node:fs";
import { dataPath } from "@/db/paths";
import { toDollars } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import { toCsv } from "@/lib/platform/tables/csv";
import { lastDayOfService } from "@/lib/records/accounts/pauses";
import { billsOf } from "@/lib/records/bills/bills";
import { drawWater, type Town } from "./town";

export const SAMPLES = ["reads", "old-bills"] as const;
export type Sample = (typeof SAMPLES)[number];

export function samplePath({ utility }: Office, sample: Sample): string {
  return dataPath("samples", `${utility.slug}-${sample}.csv`);
}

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

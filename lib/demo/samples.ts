import { writeFileSync } from "node:fs";
import { dataPath } from "@/db/paths";
import type { IsoDate } from "@/lib/rates/period";
import { toCsv } from "@/lib/tables/csv";
import type { Office } from "@/lib/utilities/office";
import { drawWater, type Town } from "./town";

export const SAMPLES = ["reads"] as const;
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
  const rows = households.flatMap((household, index) => {
    const mishap = MISHAPS[index];
    if (mishap === "unread" || household.account.closedOn) return [];
    return [[household.account.number, date, drawWater(household, date, mishap)]];
  });
  writeFileSync(samplePath(office, "reads"), toCsv([["account", "date", "reading"], ...rows]));
}

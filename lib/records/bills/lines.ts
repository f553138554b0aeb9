import { eq, getTableColumns, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { inserter, prepared } from "@/db/prepared";
import { billLines, lineTerms } from "@/db/schema";
import type { Office } from "@/lib/platform/office/office";
import type { Line } from "@/lib/rates/terms/line";

const insertTerms = inserter(lineTerms);
const insertLine = inserter(billLines);

/** The same for lines of one revision of a tariff that differ only in quantity and cents. */
export const termsKeyOf = (line: Line) =>
  `${line.version} ${line.charge} ${line.kind} ${line.price} ${line.per} ${line.tier} ${line.above} ${line.upTo} ${line.days} ${line.ofDays} ${line.service} ${line.meterUse} ${line.bound}`;

/** Returns a function that stores bills' lines. They must all come from one revision of a tariff. */
export function lineWriter(db: Db) {
  const written = new Map<string, number>();
  return (billId: number, lines: Line[]): void => {
    const rows = lines.map((line, position) => {
      const [key, { quantity, cents }] = [termsKeyOf(line), line];
      let termsId = written.get(key);
      if (!termsId) written.set(key, (termsId = insertTerms(db, line)));
      return { billId, position, termsId, quantity, cents };
    });
    insertLine(db, ...rows);
  };
}

const { id: termsId, ...columns } = getTableColumns(lineTerms);
export const termColumns = columns;

const ofBill = prepared((db) =>
  db
    .select({ ...termColumns, quantity: billLines.quantity, cents: billLines.cents })
    .from(billLines)
    .innerJoin(lineTerms, eq(termsId, billLines.termsId))
    .where(eq(billLines.billId, sql.placeholder("billId")))
    .orderBy(billLines.position)
    .prepare(),
);

export function linesOf({ db }: Office, billId: number): Line[] {
  return ofBill(db).all({ billId });
}

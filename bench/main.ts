// Measures a month's work on a large utility. ACCOUNTS and MONTHS change its size.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { timeDaily } from "./daily";
import { timeImpact } from "./impact";
import { timeNotices } from "./notices";
import { timePagesDuringRun } from "./pages";
import { timeBareInsert, timeCommand } from "./timing";
import { buildUtility, monthDates, writeReadsFile } from "./utility";

const ACCOUNTS = Number(process.env.ACCOUNTS ?? 50_000);
const MONTHS = Number(process.env.MONTHS ?? 12);

const folder = mkdtempSync(join(tmpdir(), "gallonage-bench-"));
process.env.GALLONAGE_DATA = folder;

try {
  console.log(
    `${availableParallelism()} cores, ${cpus()[0]?.model}, Node ${process.versions.node}`,
  );
  console.log(`${ACCOUNTS} accounts with ${MONTHS} months of bills and payments`);
  const office = await buildUtility(ACCOUNTS, MONTHS);

  const steps = {
    "import reads": {
      args: ["import", "reads", writeReadsFile(ACCOUNTS, MONTHS + 1)],
      tables: { reads: "rowid" },
    },
    "issue bills": {
      args: ["bill", "--issue-date", monthDates(MONTHS + 1).billedOn],
      tables: {
        bill_runs: "id",
        bills: "id",
        line_terms: "id",
        bill_lines: "bill_id",
        entries: "id",
        postings: "entry_id",
      },
    },
  };
  const results = Object.entries(steps).map(([step, { args, tables }]) => {
    const {
      rows,
      seconds: bare,
      measured,
    } = timeBareInsert(office, tables, () =>
      timeCommand([...args, "--utility", office.utility.slug]),
    );
    return {
      step,
      rows,
      seconds: Number(measured.seconds.toFixed(2)),
      "peak MB": measured.megabytes,
      "bare insert, s": Number(bare.toFixed(2)),
      times: Number((measured.seconds / bare).toFixed(1)),
    };
  });
  console.table(results);
  console.table(timeImpact(office, monthDates(MONTHS).billedOn));
  console.table(timeDaily(office, monthDates(MONTHS + 1).billedOn));
  console.table(await timePagesDuringRun(office, ACCOUNTS, MONTHS + 2));
  console.table(timeNotices(office));
} finally {
  rmSync(folder, { recursive: true, force: true });
}

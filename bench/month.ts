import type { Office } from "@/lib/platform/office/office";
import { countAccounts } from "@/lib/records/accounts/find";
import { timeBareInsert, timeCommand } from "./timing";
import { monthDates, writeReadsFile } from "./utility";

/** Imports a month's reads and issues its bills by the command, each beside a bare insert of the same rows. */
export function timeMonth(office: Office, month: number) {
  const steps = {
    "import reads": {
      args: ["import", "reads", writeReadsFile(countAccounts(office), month)],
      tables: { reads: "rowid" },
    },
    "issue bills": {
      args: ["bill", "--issue-date", monthDates(month).billedOn],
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
  return Object.entries(steps).map(([step, { args, tables }]) => {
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
}

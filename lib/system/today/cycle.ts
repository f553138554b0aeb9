import { addDays } from "@/lib/core/calendar";
import { staffPath } from "@/lib/core/urls";
import { previewTotals } from "@/lib/operations/billing/preview";
import { recentRuns } from "@/lib/operations/billing/runs";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";

export interface Step {
  name: string;
  status: string;
  isDone: boolean;
  href: string;
}

/** The month's five steps, as the latest preview and run leave them. */
export function cycleOf(office: Office): Step[] {
  const { number, money, dayAndMonth } = english;
  const { bills, cents, held, missing } = previewTotals(office);
  const [run] = recentRuns(office, 1, "cycle");
  const toDecide = held - missing;
  // A few accounts may stay held after a run, and that does not start the month again.
  const isBilled =
    run !== undefined &&
    bills === 0 &&
    (missing === 0 || run.issueDate > addDays(office.today, -7));
  const awaitsReads = !isBilled && bills === 0;
  const runPage = isBilled ? staffPath(office, "bills", run.id) : staffPath(office, "bills");

  return [
    {
      name: "Reads",
      status:
        missing > 0 ? `${number(missing)} still to read` : awaitsReads ? "None due yet" : "All in",
      isDone: isBilled || (missing === 0 && !awaitsReads),
      href: staffPath(office, "reads"),
    },
    {
      name: "Exceptions",
      status: toDecide > 0 ? `${number(toDecide)} to decide` : "None to decide",
      isDone: toDecide === 0 && !awaitsReads,
      href: staffPath(office, "exceptions"),
    },
    {
      name: "Preview",
      status: bills > 0 ? `${number(bills)} ready, ${money(cents)}` : "Nothing ready",
      isDone: isBilled,
      href: staffPath(office, "bills"),
    },
    {
      name: "Issue",
      status: run ? `Last issued ${dayAndMonth(run.issueDate)}` : "No bills yet",
      isDone: isBilled,
      href: runPage,
    },
    {
      name: "Print",
      status: !isBilled
        ? "After issuing"
        : run.mailedOn
          ? `Mailed ${dayAndMonth(run.mailedOn)}`
          : "Print and mail",
      isDone: isBilled && run.mailedOn !== null,
      href: runPage,
    },
  ];
}

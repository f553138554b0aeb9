import { staffPath, taskPath } from "@/lib/core/urls";
import { recentRuns } from "@/lib/operations/billing/runs";
import { outageTasks, rationingTasks } from "@/lib/output/reports/advisories";
import { refundsOwed } from "@/lib/output/reports/deposits";
import { queueOf } from "@/lib/output/reports/queue";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { Task } from "@/lib/platform/sheets/task";
import { yearsWithoutRate } from "@/lib/records/deposits/interest";
import { batchTasks, workOrderTasks } from "./field-tasks";
import { hourlyTasks } from "./hourly-tasks";
import { MONEY_TASKS } from "./money-tasks";
import { SERVICE_TASKS } from "./service-tasks";

function requestTasks(office: Office): Task[] {
  return queueOf(office)
    .filter(({ deadline }) => deadline)
    .map(({ what, name, address, href, deadline }) => ({
      what,
      why: `${name}, ${address}`,
      href,
      deadline,
    }));
}

function depositTasks(office: Office): Task[] {
  const refunds = refundsOwed(office).map(({ account, cents }) => ({
    what: `Refund ${english.money(cents)} to ${account.name}`,
    why: "The account is closed and in credit. Write the check, then record it.",
    href: taskPath(office, account.id, "Refund a credit balance"),
  }));
  const years = yearsWithoutRate(office).map(String);
  const what = `Enter the deposit interest rate for ${english.all(years)}`;
  const why = "Interest is owed on deposits, and cannot be credited without it.";
  return years.length > 0
    ? [...refunds, { what, why, href: staffPath(office, "deposits") }]
    : refunds;
}

function mailingTasks(office: Office): Task[] {
  return recentRuns(office, 50)
    .filter((run) => !run.mailedOn)
    .map((run) => ({
      what: `Mail the ${run.kind === "correction" ? "corrected " : ""}bills of ${english.date(run.issueDate)}`,
      why: "The days to pay are counted from the mailing date that you record.",
      href: staffPath(office, "bills", run.id),
      deadline: run.issueDate,
    }));
}

function tariffTasks(office: Office): Task[] {
  return office.version.notes
    .filter((note) => note.holds && !note.resolution)
    .map((note) => ({
      what: "Confirm or correct a figure in the tariff",
      why: note.printed,
      href: `${staffPath(office, "tariff")}#${note.id}`,
    }));
}

function setUpTasks(office: Office): Task[] {
  const { phone, address } = office.utility;
  const what = "Add the office’s phone and address";
  const why = "Every bill must show a number to call and where to send payment.";
  return phone && address ? [] : [{ what, why, href: staffPath(office, "settings") }];
}

/** Today's work, soonest deadline first. */
export function tasksOf(office: Office): Task[] {
  const order = ({ deadline }: Task) => deadline ?? "9999";
  return [
    outageTasks,
    ...SERVICE_TASKS,
    rationingTasks,
    workOrderTasks,
    hourlyTasks,
    ...MONEY_TASKS,
    batchTasks,
    requestTasks,
    depositTasks,
    mailingTasks,
    tariffTasks,
    setUpTasks,
  ]
    .flatMap((tasks) => tasks(office))
    .sort((a, b) => order(a).localeCompare(order(b)));
}

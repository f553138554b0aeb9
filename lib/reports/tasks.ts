import { recentRuns } from "@/lib/billing/runs";
import { english } from "@/lib/i18n/catalogs";
import { sectionName } from "@/lib/i18n/lines";
import { countMail } from "@/lib/mail/outbox";
import type { IsoDate } from "@/lib/rates/period";
import { answerDeadline, waitingApplications } from "@/lib/requests/applications";
import { staffPath } from "@/lib/urls";
import type { Office } from "@/lib/utilities/office";

export interface Task {
  what: string;
  why: string;
  href: string;
  deadline?: IsoDate;
}

function applicationTasks(office: Office): Task[] {
  return waitingApplications(office).map((application) => {
    const { date, days, section } = answerDeadline(office, application);
    return {
      what: `Answer ${application.name}’s application`,
      why: `${application.serviceAddress}. Working days allowed: ${days} (${sectionName(section)}).`,
      href: staffPath(office, "applications", application.id),
      deadline: date,
    };
  });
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

function mailTasks(office: Office): Task[] {
  const failed = countMail(office, "failed");
  const what = `Email that could not be delivered: ${english.number(failed)}`;
  const why = "Correct the address and send it again, or print the bill.";
  return failed > 0
    ? [{ what, why, href: `${staffPath(office, "outbox")}?search=failed`, deadline: office.today }]
    : [];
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
  return [applicationTasks, mailingTasks, mailTasks, tariffTasks, setUpTasks]
    .flatMap((tasks) => tasks(office))
    .sort((a, b) => order(a).localeCompare(order(b)));
}

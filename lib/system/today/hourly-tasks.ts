// The part of the day's work that comes from hourly meters.
import { dayAt } from "@/lib/core/instants";
import { daysBetween } from "@/lib/core/period";
import { staffPath } from "@/lib/core/urls";
import { jobOf } from "@/lib/operations/imports/uploads";
import { latestHourlyRead, leakConcerns } from "@/lib/output/reports/hourly";
import { english } from "@/lib/platform/i18n/catalogs";
import { isUnfinished } from "@/lib/platform/jobs/queue";
import type { Office } from "@/lib/platform/office/office";
import type { Task } from "@/lib/platform/sheets/task";
import { disputedReads } from "@/lib/records/intervals/taken";
import { hasOpenOrder } from "@/lib/records/work-orders/orders";
import { automaticUploads } from "@/lib/system/feeds/folder";

const DAYS_WITHOUT_READS = 2;

function fileTasks(office: Office): Task[] {
  const troubled = automaticUploads(office).filter((upload) => {
    const job = jobOf(office, upload);
    return (
      !isUnfinished(job) &&
      (job?.status === "failed" || !upload.outcome || upload.outcome.rejected > 0)
    );
  });
  return troubled.slice(-1).map(({ id, fileName, approved, outcome }) => ({
    what:
      approved && outcome
        ? `Hourly reads that were refused: ${english.number(outcome.rejected)}`
        : "A file of hourly reads could not be imported",
    why: `${fileName}${troubled.length > 1 ? `, and ${troubled.length - 1} more under Imports` : ""}.`,
    href: staffPath(office, "imports", id),
  }));
}

export function hourlyTasks(office: Office): Task[] {
  if (!office.utility.settings.hourly) return [];
  const [href, { today }] = [staffPath(office, "leaks"), office];
  const bursts = leakConcerns(office).filter(
    ({ isUrgent, accountId }) => isUrgent && !hasOpenOrder(office, accountId, "leak_check"),
  );
  const latest = latestHourlyRead(office);
  const lastDay = latest && dayAt(latest, office.utility.tariff.time_zone);
  const disputed = disputedReads(office).length;
  return [
    ...bursts.map(({ address, what }) => ({
      what: `A pipe may have burst at ${address}`,
      why: `${what}.`,
      href,
      deadline: today,
    })),
    ...(lastDay && daysBetween(lastDay, today) > DAYS_WITHOUT_READS
      ? [
          {
            what: `No hourly reads have come since ${english.date(lastDay)}`,
            why: "No leak can be found until they do. Check the feed.",
            href,
            deadline: today,
          },
        ]
      : []),
    ...(disputed > 0
      ? [
          {
            what: `Billing reads that a later file disagrees with: ${english.number(disputed)}`,
            why: "No bill has changed. Correct each read, or let it stand.",
            href,
          },
        ]
      : []),
    ...fileTasks(office),
  ];
}

// The part of the day's work that comes from payments and collections.
import { later, localDate } from "@/lib/core/calendar";
import { sumCents } from "@/lib/core/numbers";
import { staffPath } from "@/lib/core/urls";
import { openNotices } from "@/lib/operations/collections/notices";
import { reconnectBy, shutoffsInForce } from "@/lib/operations/collections/shutoffs";
import { bankFilesOf, waitingDrafts } from "@/lib/operations/payments/bank/files";
import { unmatchedOf } from "@/lib/operations/payments/unmatched";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { Task } from "@/lib/platform/sheets/task";
import { accountById } from "@/lib/records/accounts/find";
import { coldSpellsOf } from "@/lib/records/standing/grace";
import { addWorkingDays, FEDERAL_ONLY } from "@/lib/rules/working-days";

const { money, number, date } = english;

function bankTasks(office: Office): Task[] {
  const href = staffPath(office, "payments", "bank");
  const waiting = waitingDrafts(office);
  const files = bankFilesOf(office)
    .filter(({ settledOn }) => !settledOn)
    .map(({ createdOn, effectiveOn, sentOn, cents }) =>
      sentOn
        ? {
            what: `Check that the bank file of ${date(createdOn)} settled`,
            why: `Look for ${money(cents)} on the bank statement.`,
            href,
            deadline: addWorkingDays(FEDERAL_ONLY, later(effectiveOn, sentOn), 2),
          }
        : {
            what: `Send the bank file of ${date(createdOn)}`,
            why: `${money(cents)} is credited to customers but not yet drawn.`,
            href,
            deadline: createdOn,
          },
    );
  const [oldest] = waiting;
  const toMake = oldest && {
    what: "Make the bank file",
    why: `Drafts waiting: ${number(waiting.length)}, for ${money(sumCents(waiting))}.`,
    href,
    deadline: addWorkingDays(office.utility.settings.holidays, oldest.date, 1),
  };
  return toMake ? [toMake, ...files] : files;
}

function unmatchedTasks(office: Office): Task[] {
  const waiting = unmatchedOf(office);
  const what = `Find the accounts for unmatched payments: ${number(waiting.length)}`;
  const why = `${money(sumCents(waiting))} came from banks with a number that is not yours.`;
  return waiting.length > 0
    ? [{ what, why, href: staffPath(office, "payments", "unmatched"), deadline: office.today }]
    : [];
}

function noticeTasks(office: Office): Task[] {
  const count = openNotices(office, "to_print").length;
  const why = "Their days count from the mailing date that you record.";
  return count > 0
    ? [
        {
          what: `Print and mail termination notices: ${number(count)}`,
          why,
          href: staffPath(office, "collections"),
        },
      ]
    : [];
}

function reconnectionTasks(office: Office): Task[] {
  const zone = office.utility.tariff.time_zone;
  return shutoffsInForce(office).flatMap((shutoff) => {
    const by = reconnectBy(office, shutoff);
    const { id, name, address, closedOn } = accountById(office, shutoff.accountId);
    if (!by || closedOn) return [];
    return [
      {
        what: `Reconnect ${name}`,
        why: `${address}, by ${english.moment(by, zone)}.`,
        href: staffPath(office, "accounts", id),
        deadline: localDate(by, zone),
      },
    ];
  });
}

function coldTasks(office: Office): Task[] {
  const isOpen = coldSpellsOf(office).some(({ endsOn }) => !endsOn);
  const why = "Late fees and shutoffs wait until you do.";
  return isOpen
    ? [
        {
          what: "End the cold emergency once it is above 28°F",
          why,
          href: staffPath(office, "collections"),
        },
      ]
    : [];
}

export const MONEY_TASKS = [reconnectionTasks, bankTasks, unmatchedTasks, noticeTasks, coldTasks];

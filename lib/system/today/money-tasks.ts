// The part of the day's work that comes from payments and collections.
import { addDays, earlier, later, localDate } from "@/lib/core/calendar";
import { sumCents } from "@/lib/core/numbers";
import { monthOf } from "@/lib/core/period";
import { staffPath, taskPath } from "@/lib/core/urls";
import { setAsideOf } from "@/lib/operations/collections/each-account";
import { openNotices } from "@/lib/operations/collections/notices";
import { reconnectBy, shutoffsInForce } from "@/lib/operations/collections/shutoffs";
import { upgradeFindings } from "@/lib/operations/collections/upgrade-review";
import { bankFilesOf, describeNextFile, nextBankFile } from "@/lib/operations/payments/bank/files";
import { heldReplies } from "@/lib/operations/payments/bank/replies";
import { twinsWaiting, unmatchedOf } from "@/lib/operations/payments/unmatched";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { Task } from "@/lib/platform/sheets/task";
import { accountById } from "@/lib/records/accounts/find";
import { closedThrough } from "@/lib/records/ledger/months";
import { coldSpellsOf } from "@/lib/records/standing/grace";
import { addBankingDays, addWorkingDays } from "@/lib/rules/working-days";

const { money, number, date } = english;

function bankTasks(office: Office): Task[] {
  const href = staffPath(office, "payments", "bank");
  const next = nextBankFile(office);
  const files = bankFilesOf(office)
    .filter(({ settledOn }) => !settledOn)
    .map(({ createdOn, effectiveOn, sentOn, cents }) =>
      sentOn
        ? {
            what: `Check that the bank file of ${date(createdOn)} settled`,
            why: `Look for ${money(cents)} on the bank statement.`,
            href,
            deadline: addBankingDays(later(effectiveOn, sentOn), 2),
          }
        : {
            what: `Send the bank file of ${date(createdOn)}`,
            why:
              cents > 0
                ? `${money(cents)} is credited to customers but not yet drawn.`
                : "New bank accounts cannot be drawn on until its prenotes have gone.",
            href,
            deadline: createdOn,
          },
    );
  const since = [
    ...next.drafts.map(({ readyOn, date }) => readyOn ?? date),
    ...next.prenotes.map(({ mandate }) => mandate.givenOn),
  ];
  const toMake = since.length > 0 && {
    what: "Make the bank file",
    why: describeNextFile(next),
    href,
    deadline: addWorkingDays(office.utility.settings.holidays, since.reduce(earlier), 1),
  };
  const held = heldReplies(office).length;
  const toAnswer = held > 0 && {
    what: `Ask the bank about returns or changes: ${number(held)}`,
    why: "A payment may be shown as paid when it is not.",
    href,
    deadline: office.today,
  };
  return [toAnswer, toMake, ...files].filter((task) => task !== false);
}

function unmatchedTasks(office: Office): Task[] {
  const waiting = unmatchedOf(office);
  const what = `Find the accounts for unmatched payments: ${number(waiting.length)}`;
  const why = `${money(sumCents(waiting))} came from banks with a number that is not yours.`;
  return waiting.length > 0
    ? [{ what, why, href: staffPath(office, "payments", "unmatched"), deadline: office.today }]
    : [];
}

function twinTasks(office: Office): Task[] {
  const waiting = twinsWaiting(office);
  const what = `Say whether look-alike payments are already posted: ${number(waiting.length)}`;
  const why = `${money(sumCents(waiting))} waits for your answer.`;
  return waiting.length > 0
    ? [{ what, why, href: staffPath(office, "payments"), deadline: office.today }]
    : [];
}

function setAsideTasks(office: Office): Task[] {
  return setAsideOf(office).map(({ accountId, step, date: day }) => ({
    what: `Look at account ${accountById(office, accountId).number}, which the daily run set aside`,
    why: `Its ${step} met a fault, which is in the server’s log. The other accounts are done, and it is tried again each morning.`,
    href: staffPath(office, "accounts", accountId),
    deadline: day,
  }));
}

function upgradeTasks(office: Office): Task[] {
  const count = upgradeFindings(office).length;
  const what = `Look at accounts that the upgrade sees differently: ${number(count)}`;
  const why = "The upgrade itself has changed nothing on them.";
  return count > 0 ? [{ what, why, href: staffPath(office, "reports", "upgrade") }] : [];
}

/** Only for an office that has taken up closing its months. */
function closingTasks(office: Office): Task[] {
  const [closed, lastDay] = [closedThrough(office), addDays(monthOf(office.today), -1)];
  if (!closed || closed >= lastDay) return [];
  const why = "Once its last payments are in, closing keeps its reports from changing.";
  return [
    {
      what: `Close ${english.monthAndYear(lastDay)}`,
      why,
      href: staffPath(office, "reports", "month-end"),
    },
  ];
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
        href: taskPath(office, id, "Reconnect"),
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

export const MONEY_TASKS = [
  reconnectionTasks,
  bankTasks,
  unmatchedTasks,
  twinTasks,
  noticeTasks,
  coldTasks,
  setAsideTasks,
  upgradeTasks,
  closingTasks,
];

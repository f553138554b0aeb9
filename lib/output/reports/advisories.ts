import { setImmediate as breathe } from "node:timers/promises";
import { and, eq, isNull } from "drizzle-orm";
import { accounts, advisories } from "@/db/schema";
import { addDays, later, localDate, localTime } from "@/lib/core/calendar";
import { staffPath } from "@/lib/core/urls";
import {
  hoursOut,
  needsReport,
  openAdvisories,
  selectAdvisories,
  type Advisory,
} from "@/lib/operations/advisories/advisories";
import { capOf } from "@/lib/operations/advisories/caps";
import {
  currentRationings,
  inForceOn,
  rationingPlanFigures,
  rationingsOf,
} from "@/lib/operations/advisories/rationing";
import { dutiesOwed, type Duty } from "@/lib/operations/advisories/regulator";
import { describeAdvisory, stageName, stateOf } from "@/lib/operations/advisories/wording";
import { notReached } from "@/lib/output/channels/reach";
import { english } from "@/lib/platform/i18n/catalogs";
import { sectionName } from "@/lib/platform/i18n/lines";
import type { Office } from "@/lib/platform/office/office";
import { pageOfRows } from "@/lib/platform/sheets/rows";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import type { Task } from "@/lib/platform/sheets/task";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import { isInService, selectAccounts } from "@/lib/records/accounts/find";
import type { AdvisoryKind } from "@/lib/rules/outages";

export const DUTY_NAMES: Record<Duty, string> = {
  call: "Phone the regulator",
  copy: "Send the regulator a copy of the notice",
  report: "Send the regulator a status report",
};

export function rationingTasks(office: Office): Task[] {
  const plan = rationingPlanFigures(office);
  const href = staffPath(office, "rationing");
  const section = sectionName(plan.section);
  const why = {
    call: "before it starts",
    copy: `within ${plan.regulator_copy_days} days of the call`,
    report: `every ${plan.regulator_report_days} days`,
  };
  const duties = dutiesOwed(office).map(({ duty, rationing, deadline }) => ({
    what: DUTY_NAMES[duty],
    why: `${stageName(rationing.rule.stage)} rationing: ${why[duty]} (${section}).`,
    href,
    deadline,
  }));
  const notices = currentRationings(office)
    .filter(({ noticeAt }) => !noticeAt)
    .map(({ rule, startsOn, declaredOn }) => ({
      what: `Mail or deliver the ${stageName(rule.stage)} notice`,
      why: `Nothing can be enforced until ${plan.mailed_notice_hours} hours after mailing, or ${plan.delivered_notice_hours} after delivery.`,
      href,
      deadline: later(declaredOn, addDays(startsOn, -Math.ceil(plan.mailed_notice_hours / 24) - 1)),
    }));
  return [...notices, ...duties];
}

export function outageTasks(office: Office): Task[] {
  const { report_after_hours: hours, section } = office.version.policies.outages;
  const hrefOf = ({ id }: Advisory) => staffPath(office, "outages", id);
  const toClose = openAdvisories(office)
    .filter((advisory) => stateOf(office, advisory) === "open")
    .map((advisory) => ({
      what:
        advisory.kind === "boil"
          ? "Lift the boil-water notice once tests are clear"
          : "Close the outage once service is back",
      why: `Accounts affected: ${english.number(advisory.accounts)}.`,
      href: hrefOf(advisory),
      deadline: office.today,
    }));
  const toReport = selectAdvisories(
    office,
    and(eq(advisories.isMajor, true), isNull(advisories.reportedOn)),
  )
    .filter((advisory) => needsReport(office, advisory))
    .map((advisory) => ({
      what: "Report an outage to the regulator in writing",
      why: `A major outage passed ${hours} hours (${sectionName(section)}).`,
      href: hrefOf(advisory),
      deadline: office.today,
    }));
  return [...toClose, ...toReport];
}

export const ADVISORY_NAMES: Record<AdvisoryKind, string> = {
  emergency: "Outage",
  scheduled: "Planned outage",
  boil: "Boil-water notice",
};

export const outageLog = defineSheet({
  title: "Outage log",
  load(office: Office, filter: Filter) {
    const zone = office.utility.tariff.time_zone;
    const rows = selectAdvisories(office).map((advisory) => ({
      id: advisory.id,
      kind: ADVISORY_NAMES[advisory.kind],
      date: localDate(advisory.startsAt, zone),
      time: english.time(localTime(advisory.startsAt, zone)),
      hours: advisory.withdrawnOn ? null : hoursOut(office, advisory),
      state: sentenceCase(stateOf(office, advisory)),
      cause: [
        sentenceCase(english.t(`status.causes.${advisory.cause}`)),
        advisory.details,
        advisory.remedy,
      ]
        .filter(Boolean)
        .join(". "),
      where: describeAdvisory(english, office, advisory).where,
      accounts: advisory.accounts,
    }));
    return pageOfRows(rows, filter);
  },
  columns: [
    { key: "kind", heading: "Kind" },
    { key: "date", heading: "Began", kind: "date" },
    { key: "time", heading: "At" },
    { key: "hours", heading: "Hours", kind: "number" },
    { key: "state", heading: "Status" },
    { key: "cause", heading: "Cause and remedy" },
    { key: "where", heading: "Where" },
    { key: "accounts", heading: "Accounts", kind: "number" },
  ],
});

export const overCap = defineSheet({
  title: "Use over the cap",
  async load(office: Office, filter: Filter) {
    const rationing = inForceOn(rationingsOf(office), office.today);
    const served = selectAccounts(
      office.db,
      and(eq(accounts.utilityId, office.utility.id), isInService),
    ).all();
    const rows = [];
    for (const { id, number, name, address } of served) {
      const cap = rationing && capOf(office, rationing, { id });
      if (cap?.latest && Number(cap.latest.pace) > Number(cap.usage))
        rows.push({
          number,
          name,
          address,
          cap: cap.usage,
          pace: cap.latest.pace,
          readOn: cap.latest.end,
        });
      if (id % 100 === 0) await breathe();
    }
    return pageOfRows(rows, filter);
  },
  columns: [
    { key: "number", heading: "Account" },
    { key: "name", heading: "Name" },
    { key: "address", heading: "Address" },
    { key: "cap", heading: "Cap", kind: "number" },
    { key: "pace", heading: "Use in 30 days", kind: "number" },
    { key: "readOn", heading: "Last read", kind: "date" },
  ],
});

export const notReachedSheet = defineSheet({
  title: "Not reached",
  load: (office: Office, filter: Filter) => pageOfRows(notReached(office, filter.id ?? 0), filter),
  columns: [
    { key: "number", heading: "Account" },
    { key: "name", heading: "Name" },
    { key: "address", heading: "Service address", hidden: "narrow" },
    { key: "phone", heading: "Phone" },
    { key: "why", heading: "Why", hidden: "narrow" },
  ],
});

// What the regulator is owed during rationing, and by when.
import { addDays, earlier, later } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { RationingPlan } from "@/lib/rules/rationing";
import { changeRationing } from "./declare-rationing";
import {
  inForceOn,
  programOf,
  programsOf,
  rationingPlanFigures,
  rationingsOf,
  type Rationing,
} from "./rationing";

export const DUTIES = ["call", "copy", "report"] as const;
export type Duty = (typeof DUTIES)[number];

export interface DutyOwed {
  duty: Duty;
  rationing: Rationing;
  deadline: IsoDate;
}

function reportOwed(plan: RationingPlan, program: Rationing[]): DutyOwed[] {
  const sent = program.flatMap(({ reportedOn }) => reportedOn).length;
  const deadline = addDays(mustExist(program[0]).startsOn, (sent + 1) * plan.regulator_report_days);
  const rationing = inForceOn(program, deadline);
  return rationing ? [{ duty: "report", rationing, deadline }] : [];
}

export function dutiesOwed(office: Office): DutyOwed[] {
  const plan = rationingPlanFigures(office);
  const notices = rationingsOf(office).flatMap((rationing) => {
    const { startsOn, declaredOn, calledOn, copiedOn } = rationing;
    const call = {
      duty: "call",
      rationing,
      deadline: later(addDays(startsOn, -1), earlier(declaredOn, startsOn)),
    } as const;
    const copy = {
      duty: "copy",
      rationing,
      deadline: addDays(calledOn ?? startsOn, plan.regulator_copy_days),
    } as const;
    return [...(calledOn ? [] : [call]), ...(copiedOn ? [] : [copy])];
  });
  return [...notices, ...programsOf(office).flatMap((program) => reportOwed(plan, program))];
}

export function recordDuty(office: Office, rationing: Rationing, duty: Duty, date: IsoDate): void {
  if (!dutiesOwed(office).some((owed) => owed.duty === duty && owed.rationing.id === rationing.id))
    throw new Refusal("This is already recorded.");
  if (duty === "report") {
    const program = programOf(office, rationing);
    const last = [
      mustExist(program[0]).startsOn,
      ...program.flatMap(({ reportedOn }) => reportedOn),
    ].reduce(later);
    if (date <= last)
      throw new Refusal(`A new report must be from after ${english.date(last)}.`, "date");
  }
  const changes = {
    call: { calledOn: date },
    copy: { copiedOn: date },
    report: { reportedOn: [...rationing.reportedOn, date] },
  };
  changeRationing(office, rationing, changes[duty]);
}

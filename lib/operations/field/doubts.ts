// The question that the route page asks about a reading, for readings that are typed anywhere else.
import type { IsoDate } from "@/lib/core/period";
import { ConfirmationNeeded } from "@/lib/core/refusal";
import { withHourlyReadings, type Readings } from "@/lib/operations/service/moves";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { checkReading, type ReadDoubt } from "@/lib/rules/read-check";
import { stopsAt } from "./stops";

const SAID: Partial<Record<ReadDoubt, string>> = {
  backward: "is lower than",
  high: "is much more than usual since",
};

interface Typed extends Readings {
  date: IsoDate;
  /** The meter that `reading` is for, if it is not the lead. */
  position?: number;
  confirmed?: string;
}

/** Asks about a reading that runs backward or is very high, unless those very readings are confirmed. */
export function questionReadings(office: Office, account: Account, typed: Typed): void {
  const { date, position, reading, otherReadings = {}, confirmed } = typed;
  if (account.isPending || account.closedOn) return;
  const doubts = stopsAt(office, account.id).flatMap((stop, at) => {
    const isMeant = position === undefined ? at === 0 : position === stop.position;
    const own = isMeant ? reading : otherReadings[stop.position];
    if (own === undefined || date < stop.lastReadOn) return [];
    const { doubt } = checkReading(stop, own, date);
    const said = doubt && SAID[doubt];
    const last = `${english.number(stop.lastReading)} on ${english.dayAndMonth(stop.lastReadOn)}`;
    return said ? { own, text: `${english.number(own)} ${said} the reading of ${last}.` } : [];
  });
  const answer = doubts.map(({ own }) => own).join(" ");
  if (answer && answer !== confirmed)
    throw new ConfirmationNeeded(
      `${doubts.map(({ text }) => text).join(" ")} Look at the meter again.`,
      answer,
    );
}

/** The same for a move whose reading is left to the hourly reads, and which the clerk has therefore not seen. */
export function questionHourlyReadings(office: Office, account: Account, typed: Typed): void {
  if (typed.reading === undefined)
    questionReadings(office, account, {
      ...typed,
      ...withHourlyReadings(office, account, typed.date, typed),
    });
}

import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import type { Tariff } from "@/lib/rates/tariff/schema";
import { isOwedToOthers } from "@/lib/rates/terms/vocabulary";
import { linesOf } from "@/lib/records/bills/lines";
import type { Ledger, LedgerLine } from "@/lib/records/ledger/ledger";
import { type BillPart, isSamePart, splitIntoParts, unpaidParts } from "@/lib/rules/part-payments";
import { type DatedBill, type DueDates, policiesOf } from "./due-dates";

// What a charge is made of: each service, its tax, and donations.

export type BillParts = ReturnType<typeof billPartsOf>;

const hasOthers = new WeakMap<Tariff, boolean>();

/** Without tax, donations or a limit on shutoffs, no rule needs a bill's parts, and none is loaded. */
function partsMatter(tariff: Tariff): boolean {
  const matters =
    hasOthers.get(tariff) ??
    tariff.versions.some(
      ({ charges, policies }) =>
        policies.shutoff_for || charges.some(({ role }) => isOwedToOthers(role)),
    );
  hasOthers.set(tariff, matters);
  return matters;
}

export function billPartsOf(office: Office, ledger: Ledger, dates: DueDates) {
  const loaded = new Map<number, BillPart[]>();

  function ofBill({ id }: DatedBill): BillPart[] {
    const parts = loaded.get(id) ?? splitIntoParts(linesOf(office, id));
    loaded.set(id, parts);
    return parts;
  }

  const centsIn = (bill: DatedBill, part: BillPart) =>
    ofBill(bill).find((own) => isSamePart(own, part))?.cents ?? 0;

  /** A bill and the corrections of it that had been booked by a day. */
  function withCorrections(bill: DatedBill, asOf: IsoDate | undefined): DatedBill[] {
    const next = ledger.lines.find(
      ({ kind, billId }) => kind === "bill" && billId === bill.takenOverById,
    );
    return next && next.date <= (asOf ?? next.date)
      ? [bill, ...withCorrections(dates.bill(mustExist(next.billId)), asOf)]
      : [bill];
  }

  /** The debt of a corrected bill stays with its original, so a correction holds only what it added. */
  function of(charge: LedgerLine, asOf?: IsoDate): BillPart[] {
    if (charge.kind !== "bill") return [];
    const bill = dates.bill(mustExist(charge.billId));
    const since = withCorrections(bill, asOf);
    const before = bill.tookOverId && dates.bill(bill.tookOverId);
    return ofBill(bill).map((part) => ({
      ...part,
      cents:
        Math.min(...since.map((each) => centsIn(each, part))) -
        (before ? centsIn(before, part) : 0),
    }));
  }

  /** What is left of each part when this much of a charge is unpaid. */
  function unpaid(charge: LedgerLine, cents: number, asOf?: IsoDate): BillPart[] {
    if (charge.kind !== "bill") return [];
    return unpaidParts(
      policiesOf(office, dates.bill(mustExist(charge.billId))),
      of(charge, asOf),
      cents,
    );
  }

  return { matter: partsMatter(office.utility.tariff), of, unpaid };
}

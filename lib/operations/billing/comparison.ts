import { tariffOf, type Office } from "@/lib/platform/office/office";
import { explainDifference, type Billed, type Part } from "@/lib/rates/difference";
import { versionOn } from "@/lib/rates/versions";
import type { Bill } from "@/lib/records/bills/bills";
import { linesOf } from "@/lib/records/bills/lines";
import { pricingOf } from "./propose";
import type { Statement } from "./statement";

export interface Comparison {
  against: "previous" | "lastYear";
  earlier: Bill;
  bill: Bill;
  parts: Part[];
}

function billed(office: Office, bill: Bill, lines = linesOf(office, bill.id)): Billed {
  return {
    version: versionOn(tariffOf(office, bill.tariffId), bill.start),
    use: pricingOf(bill),
    lines,
    prorated: bill.prorated,
  };
}

/** A bill against the one before it and the one of a year ago, where there are such. */
export function comparisonsOf(
  office: Office,
  { bill, lines, previous, lastYear }: Statement,
): Comparison[] {
  return (["previous", "lastYear"] as const).flatMap((against) => {
    const earlier = { previous, lastYear }[against];
    return earlier
      ? {
          against,
          earlier,
          bill,
          parts: explainDifference(billed(office, earlier), billed(office, bill, lines)),
        }
      : [];
  });
}

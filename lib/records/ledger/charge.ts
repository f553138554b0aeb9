import type { FeeCharged } from "@/db/schema";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import { HELD_IN } from "./books";
import { post, type NewEntry } from "./post";

export interface FeeToCharge extends Pick<NewEntry, "accountId" | "reason" | "reference" | "key"> {
  fee: FeeCharged;
  cents: number;
  date?: IsoDate;
}

/** Posts a one-off fee, with the name and section that the tariff gives it today. */
export function chargeAccount(
  office: Office,
  { fee, cents, date = office.today, ...entry }: FeeToCharge,
): number {
  const { id, kind, label, term, section } = fee;
  const book = kind === "deposit" || kind === "membership" ? HELD_IN[kind] : "fee_revenue";
  return post(office, { ...entry, kind: "fee", date, fee: { id, kind, label, term, section } }, [
    { book, cents },
  ]);
}

import { followBalance } from "@/lib/applications/decide";
import { entryWithKey, post } from "@/lib/ledger/post";
import type { IsoDate } from "@/lib/rates/period";
import type { PaymentMethod } from "@/lib/rates/vocabulary";
import { Refusal } from "@/lib/refusal";
import type { Office } from "@/lib/utilities/office";

export interface Payment {
  accountId: number;
  date: IsoDate;
  cents: number;
  method: PaymentMethod;
  reference?: string;
  /** A payment with a key that was already used is not posted again. */
  key: string;
}

export function recordPayment(office: Office, { cents, ...payment }: Payment): number {
  if (cents <= 0) throw new Refusal("A payment must be more than $0.00.", "amount");
  const repeat = entryWithKey(office, payment.key);
  if (repeat) return repeat.id;
  const id = post(office, { kind: "payment", ...payment }, [{ book: "cash", cents: -cents }]);
  followBalance(office, payment.accountId);
  return id;
}

// An entry's key is unique within its utility, so doing the same thing twice posts once. Keys are
// stored, so a format here never changes. A form's own random key is used as it is.
import { mustExist } from "@/lib/core/invariant";

const ONLINE = "online:";
const STRIPE = "stripe:";
const CONNECTION = "connection:";

const AUTOPAY = "autopay:";
const IMPORT = "import:";

const again = (times: number) => (times > 0 ? `:again:${times}` : "");

export const ledgerKey = {
  /** `month` counts the months of interest from 0. `times` counts how often it was charged and taken off before. */
  lateFee: (billId: number, times: number) => `late:${billId}${again(times)}`,
  lateInterest: (billId: number, month: number, times: number) =>
    `late:${billId}:${month}${again(times)}`,
  /** Version 4 of the database keyed a draft by its bill, as `autopay:${billId}`. */
  autopay: (announcementId: number) => `${AUTOPAY}draft:${announcementId}`,
  cardAutopay: (chargeKey: string) => `${AUTOPAY}card:${chargeKey}`,
  online: (formKey: string) => ONLINE + formKey,
  /** A refund or a chargeback, by Stripe's id for it. */
  stripeOutflow: (stripeId: string) => STRIPE + stripeId,
  stripeOutflowUndone: (stripeId: string) => `${STRIPE}${stripeId}:undone`,
  /** `identity` is what tells a file's row from every other payment. */
  importedPayment: (identity: string) => IMPORT + identity,
  returnedPaymentFee: (paymentId: number) => `returned:${paymentId}`,
  /** The return or transfer of a deposit or membership, by the entry that charged it. */
  heldFundsReturned: (chargeId: number) => `returned:${chargeId}`,
  connectionFee: (accountId: number, feeId: string) => `${CONNECTION}${accountId}:${feeId}`,
  reconnectFee: (shutoffId: number) => `reconnect:${shutoffId}`,
  tripFee: (shutoffId: number) => `trip:${shutoffId}`,
  afterHoursFee: (shutoffId: number) => `after-hours:${shutoffId}`,
  upgradeFee: (placementId: number, feeId: string) => `upgrade:${placementId}:${feeId}`,
  requestFee: (requestId: number, times = 0) => `request:${requestId}${again(times)}`,
  levyShare: (formKey: string, accountId: number) => `${formKey}:${accountId}`,
};

type Keyed = { key: string | null };

/** The key of the form that made an online payment. Nothing, for any other entry. */
export function onlineFormKey({ key }: Keyed): string | undefined {
  return key?.startsWith(ONLINE) ? key.slice(ONLINE.length) : undefined;
}

export const isStripeOutflow = ({ key }: Keyed) => key?.startsWith(STRIPE) ?? false;
export const isConnectionFee = ({ key }: Keyed) => key?.startsWith(CONNECTION) ?? false;

export const isAutopayDraft = ({ key }: Keyed) => key?.startsWith(AUTOPAY) ?? false;

/** A card entry that Stripe made, and so only Stripe can undo. */
export const isThroughStripe = (entry: Keyed & { method: string | null }) =>
  entry.method === "card" &&
  (onlineFormKey(entry) !== undefined || isAutopayDraft(entry) || isStripeOutflow(entry));

/** The bill and the month, from 0, of an entry of late interest. */
export function interestOf({ key }: Keyed): { billId: number; month: number } {
  const [, billId, month] = (key ?? "").split(":").map(Number);
  return { billId: mustExist(billId), month: mustExist(month) };
}

/** How a payment came in. A payments file names an account by its id, and a bill-pay file by text. */
export function sourceOf({ key }: Keyed): "web" | "payments_file" | "billpay_file" | "counter" {
  if (key?.startsWith(ONLINE) || key?.startsWith(AUTOPAY)) return "web";
  if (key?.startsWith(IMPORT))
    return key.startsWith(`${IMPORT}["`) ? "billpay_file" : "payments_file";
  return "counter";
}

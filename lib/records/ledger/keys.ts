// An entry's key is unique within its utility, so doing the same thing twice posts once. Keys are
// stored, so a format here never changes. A form's own random key is used as it is.

const ONLINE = "online:";
const STRIPE = "stripe:";
const CONNECTION = "connection:";

export const ledgerKey = {
  lateFee: (billId: number) => `late:${billId}`,
  /** `nth` counts the months of interest from 0. */
  lateInterest: (billId: number, nth: number) => `late:${billId}:${nth}`,
  autopay: (billId: number) => `autopay:${billId}`,
  online: (formKey: string) => ONLINE + formKey,
  /** A refund or a chargeback, by Stripe's id for it. */
  stripeOutflow: (stripeId: string) => STRIPE + stripeId,
  stripeOutflowUndone: (stripeId: string) => `${STRIPE}${stripeId}:undone`,
  /** `identity` is what tells a file's row from every other payment. */
  importedPayment: (identity: string) => `import:${identity}`,
  returnedPaymentFee: (paymentId: number) => `returned:${paymentId}`,
  /** The return or transfer of a deposit or membership, by the entry that charged it. */
  heldFundsReturned: (chargeId: number) => `returned:${chargeId}`,
  connectionFee: (accountId: number, feeId: string) => `${CONNECTION}${accountId}:${feeId}`,
  reconnectFee: (shutoffId: number) => `reconnect:${shutoffId}`,
  requestFee: (requestId: number) => `request:${requestId}`,
  levyShare: (formKey: string, accountId: number) => `${formKey}:${accountId}`,
};

type Keyed = { key: string | null };

/** The key of the form that made an online payment. Nothing, for any other entry. */
export function onlineFormKey({ key }: Keyed): string | undefined {
  return key?.startsWith(ONLINE) ? key.slice(ONLINE.length) : undefined;
}

export const isStripeOutflow = ({ key }: Keyed) => key?.startsWith(STRIPE) ?? false;
export const isConnectionFee = ({ key }: Keyed) => key?.startsWith(CONNECTION) ?? false;

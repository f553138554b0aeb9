// What each of Nacha's return codes asks of us.

/**
 * - `funds`: the customer's, and the bank account may be tried again.
 * - `account`: the customer's, and the bank account may not be drawn on again.
 * - `ours`: the file was at fault, so the customer pays no fee and has more time.
 * - `person`: the payment may well stand, so nothing is changed until someone has asked the bank.
 */
export type Blame = "funds" | "account" | "ours" | "person";

const RETURNS: Record<string, [reason: string, blame: Blame]> = {
  R01: ["Insufficient funds", "funds"],
  R02: ["Bank account closed", "account"],
  R03: ["No such bank account", "account"],
  R04: ["Invalid bank account number", "account"],
  R05: ["Sent as a business’s debit to a personal account", "ours"],
  R06: ["Returned at your own bank’s request", "ours"],
  R07: ["Authorization revoked", "account"],
  R08: ["Payment stopped", "account"],
  R09: ["Uncollected funds", "funds"],
  R10: ["Not authorized", "account"],
  R11: ["Not as it was authorized", "ours"],
  R12: ["Bank account sold to another bank", "account"],
  R13: ["That routing number takes no drafts", "account"],
  R14: ["The account holder’s representative has died or cannot act", "account"],
  R15: ["The account holder has died", "account"],
  R16: ["Bank account frozen", "account"],
  R17: ["The bank could not process the entry", "ours"],
  R18: ["Wrong effective date", "ours"],
  R19: ["Error in the amount", "ours"],
  R20: ["That kind of bank account takes no drafts", "account"],
  R21: ["Invalid company ID", "ours"],
  R22: ["Invalid customer number", "ours"],
  R24: ["The bank takes it for a duplicate, so the first debit may have cleared", "person"],
  R25: ["Error in an addenda record", "ours"],
  R26: ["A required field was missing", "ours"],
  R27: ["Error in the trace number", "ours"],
  R28: ["Error in the routing number’s check digit", "ours"],
  R29: ["The business has not authorized it", "account"],
};

export function returnOf(code: string): { reason: string; blame: Blame } {
  const isBetweenBanks = code >= "R61" && code <= "R77";
  const [reason, blame] =
    RETURNS[code] ??
    (isBetweenBanks
      ? ["The banks disagree about an earlier return", "person"]
      : ["The bank gave a code that is not one for a draft", "person"]);
  return { reason: `${reason} (${code})`, blame };
}

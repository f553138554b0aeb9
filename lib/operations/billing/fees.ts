import { and, eq } from "drizzle-orm";
import { accounts } from "@/db/schema";
import { sumCents } from "@/lib/core/numbers";
import { Refusal } from "@/lib/core/refusal";
import { attributesOf } from "@/lib/operations/service/edit";
import { english } from "@/lib/platform/i18n/catalogs";
import { citation } from "@/lib/platform/i18n/lines";
import type { Office } from "@/lib/platform/office/office";
import { apportion, chargeableFees, limitOf } from "@/lib/rates/quotes/fee-limits";
import { isInService, selectAccounts, type Account } from "@/lib/records/accounts/find";
import { billsOf } from "@/lib/records/bills/bills";
import { chargeAccount } from "@/lib/records/ledger/charge";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { entryWithKey } from "@/lib/records/ledger/post";

export interface FeeToPost {
  feeId: string;
  /** Needed unless the tariff fixes the amount. */
  cents?: number;
  monthsAway?: number;
  reason: string;
  key: string;
}

/** The fees that can be posted to an account, each with what the tariff allows. */
export function feesFor(office: Office, account: Account, monthsAway?: number) {
  const attributes = attributesOf(office, account);
  const year = billsOf(office, account)
    .filter((bill) => !bill.canceledOn && !bill.prorated)
    .slice(0, 12);
  const usualBillCents = year.length > 0 ? Math.round(sumCents(year) / year.length) : undefined;
  return chargeableFees(office.version, attributes).map((fee) => ({
    fee,
    ...limitOf(office.version, fee, { attributes, monthsAway, usualBillCents }),
  }));
}

export function postFee(
  office: Office,
  account: Account,
  { feeId, cents, monthsAway, reason, key }: FeeToPost,
): void {
  if (entryWithKey(office, key)) return;
  const offered = feesFor(office, account, monthsAway).find(({ fee }) => fee.id === feeId);
  if (!offered) throw new Refusal("The tariff has no such fee for this account.", "feeId");
  const { fee, exactly, atMost } = offered;
  const refuse = (rule: string, field = "cents") =>
    new Refusal(`${rule} (${citation(fee)}).`, field);

  if (
    fee.basis === "minimum_per_month_away" &&
    (!monthsAway || monthsAway > fee.return_within_months)
  ) {
    throw refuse(`Enter the months away, from 1 to ${fee.return_within_months}`, "monthsAway");
  }
  const amount = cents ?? exactly;
  if (amount === undefined) throw refuse("Enter the actual cost");
  if (exactly !== undefined && amount !== exactly)
    throw refuse(`This fee is ${english.money(exactly)}`);
  if (atMost !== undefined && amount > atMost)
    throw refuse(`This fee is at most ${english.money(atMost)}`);
  chargeAccount(office, { accountId: account.id, fee, cents: amount, reason, key });
}

export interface Levy {
  cents: number;
  share: "equally" | "by_meter";
  reason: string;
  key: string;
}

export const boardAssessmentOf = ({ version }: Office) =>
  version.fees.find(({ kind }) => kind === "board_assessment");

/** Shares an amount that the board has levied among the open accounts. Returns how many. */
export function levyAssessment(office: Office, { cents, share, reason, key }: Levy): number {
  const { db, utility, version } = office;
  const fee = boardAssessmentOf(office);
  if (!fee) throw new Refusal("This tariff gives no power to assess members.");
  const members = selectAccounts(db, and(eq(accounts.utilityId, utility.id), isInService))
    .orderBy(accounts.id)
    .all();
  if (members.length === 0) throw new Refusal("There are no open accounts to share it among.");

  const weightOf = (member: Account) =>
    (share === "by_meter" &&
      version.meter_equivalents?.[attributesOf(office, member).meter_size ?? ""]) ||
    "1";
  const shares = apportion(cents, members.map(weightOf));
  for (const [index, { id }] of members.entries()) {
    const [ownShare, ownKey] = [shares[index], ledgerKey.levyShare(key, id)];
    if (ownShare && !entryWithKey(office, ownKey))
      chargeAccount(office, { accountId: id, fee, cents: ownShare, reason, key: ownKey });
  }
  return members.length;
}

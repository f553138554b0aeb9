import { and, eq } from "drizzle-orm";
import { accounts } from "@/db/schema";
import { sumCents } from "@/lib/core/numbers";
import { Refusal } from "@/lib/core/refusal";
import { attributesOf } from "@/lib/operations/service/edit";
import { english } from "@/lib/platform/i18n/catalogs";
import { citation } from "@/lib/platform/i18n/lines";
import type { Office } from "@/lib/platform/office/office";
import { doubtsAbout } from "@/lib/rates/price";
import { apportion, chargeableFees, limitOf, upgradeCents } from "@/lib/rates/quotes/fee-limits";
import type { Fee } from "@/lib/rates/tariff/fees";
import { type Account, isInService, selectAccounts } from "@/lib/records/accounts/find";
import { billsOf } from "@/lib/records/bills/bills";
import { stillHeld } from "@/lib/records/deposits/held";
import { chargeAccount } from "@/lib/records/ledger/charge";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { entryWithKey, isRepeat } from "@/lib/records/ledger/post";
import { placementsAt } from "@/lib/records/meters/placements";
import { inPosition, stillStanding } from "@/lib/records/meters/positions";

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

/** What a change to a larger meter adds to the fees that grow with its size, until staff have charged that. */
export function upgradeFees(
  office: Office,
  account: Account,
): { fee: Fee; cents: number; key: string }[] {
  const placed = placementsAt(office, account.locationId);
  const meters = inPosition(placed, stillStanding(placed)[0]?.position ?? 0);
  const at = meters.findLastIndex(({ size }, at) => at > 0 && size !== meters[at - 1]?.size);
  const [former, meter] = [meters[at - 1], meters[at]];
  if (!former || !meter || meter.setOn < account.openedOn || account.closedOn) return [];
  const attributes = attributesOf(office, account);
  return chargeableFees(office.version, attributes)
    .map((fee) => ({
      fee,
      cents: upgradeCents(office.version, fee, attributes, former.size),
      key: ledgerKey.upgradeFee(meter.id, fee.id),
    }))
    .filter(({ cents, key }) => cents > 0 && !entryWithKey(office, key));
}

/** The tariff is silent on a larger meter, so this is offered to staff and never posted unasked. */
export function postUpgradeFee(office: Office, account: Account, feeId: string): void {
  const offered = upgradeFees(office, account).find(({ fee }) => fee.id === feeId);
  if (!offered)
    throw new Refusal("There is no such difference to charge, or it has been charged.", "feeId");
  chargeAccount(office, { ...offered, accountId: account.id });
}

export function postFee(
  office: Office,
  account: Account,
  { feeId, cents, monthsAway, reason, key }: FeeToPost,
): void {
  if (isRepeat(office, key, { accountId: account.id, kind: "fee", cents, feeId })) return;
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
  const [doubt] =
    fee.basis === "minimum_per_month_away"
      ? doubtsAbout(office.version, attributesOf(office, account))
      : [];
  if (doubt)
    throw new Refusal(`The tariff prints ${doubt.printed} Confirm or correct it first.`, "feeId");
  const amount = cents ?? exactly;
  if (amount === undefined) throw refuse("Enter the actual cost");
  if (exactly !== undefined && amount !== exactly)
    throw refuse(`This fee is ${english.money(exactly)}`);
  if (atMost !== undefined && amount > atMost)
    throw refuse(`This fee is at most ${english.money(atMost)}`);
  const heldCents = sumCents(
    stillHeld(office, account.id).flatMap(({ kind, charge }) => (kind === fee.kind ? charge : [])),
  );
  const mostHeld = exactly ?? atMost;
  if (heldCents > 0 && mostHeld !== undefined && heldCents + amount > mostHeld)
    throw refuse(
      `${english.money(heldCents)} is already held, and the most is ${english.money(mostHeld)}`,
      "feeId",
    );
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
    if (ownShare && !isRepeat(office, ownKey, { accountId: id, kind: "fee", cents: ownShare }))
      chargeAccount(office, { accountId: id, fee, cents: ownShare, reason, key: ownKey });
  }
  return members.length;
}

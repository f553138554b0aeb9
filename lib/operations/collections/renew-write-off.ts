// A recovery lasts only as long as its cause. When that is undone, the debt is written off again.
import { mustExist } from "@/lib/core/invariant";
import { sumCents } from "@/lib/core/numbers";
import type { Office } from "@/lib/platform/office/office";
import { allocationsOf, type LedgerLine, lineById, openCharges } from "@/lib/records/ledger/ledger";
import { postWriteOff } from "@/lib/records/ledger/write-offs";
import type { AccountMoney } from "@/lib/records/standing/money";
import { owedToOthersIn } from "@/lib/records/standing/spared";

/** The open charges of the bills that a write-off was released from by a correction. */
function raisedAgain({ ledger, dates }: AccountMoney, writeOff: LedgerLine): LedgerLine[] {
  const lowered = ledger.allocations
    .filter(({ credit, releasedCents }) => credit === writeOff && releasedCents > 0)
    .map(({ charge }) => charge.billId);
  return openCharges(ledger).filter((charge) => {
    const { kind, billId } = charge.reversesId ? lineById(ledger, charge.reversesId) : charge;
    return (
      (kind === "bill" || kind === "leak_adjustment") &&
      dates.withOriginals(mustExist(billId)).some(({ id }) => lowered.includes(id))
    );
  });
}

/** Writes off what has come back since a recovery: its payment was returned, or its bill raised. True if it posted. */
export function renewWriteOff(office: Office, money: AccountMoney): boolean {
  const { ledger } = money;
  for (const recovery of ledger.lines.filter(({ kind }) => kind === "recovery")) {
    const writeOff = lineById(ledger, recovery.forId);
    const isByCorrection = allocationsOf(ledger, recovery).some(
      ({ credit }) => credit === writeOff,
    );
    const [charge] =
      isByCorrection && recovery.openCents === 0 ? raisedAgain(money, writeOff) : [recovery];
    const renewed = -sumCents(ledger.lines.filter(({ forId }) => forId === recovery.id));
    const cents = Math.min(charge?.openCents ?? 0, recovery.cents - renewed);
    if (!charge || cents <= 0) continue;
    const parts = [{ charge, cents }];
    postWriteOff(
      office,
      { accountId: ledger.accountId, forId: recovery.id },
      parts,
      owedToOthersIn(money, parts),
    );
    return true;
  }
  return false;
}

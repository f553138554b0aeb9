// The steps of leaving: the final read, the final bill, and the money that comes back.
import { requestDue } from "@/lib/operations/requests/requests";
import { hasDaysToBill } from "@/lib/operations/service/moves";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { billsOf } from "@/lib/records/bills/bills";
import { heldFor } from "@/lib/records/deposits/held";
import { entriesOf } from "@/lib/records/ledger/balances";
import { placementsAt } from "@/lib/records/meters/placements";
import { leadOn } from "@/lib/records/meters/positions";
import { readsAt } from "@/lib/records/meters/reads";
import { currentMeters } from "@/lib/records/meters/swap";
import type { ServiceRequest } from "@/lib/records/standing/requests";
import { standingOf } from "@/lib/records/standing/standing";

export interface Move {
  words: Words;
  office: Office;
  account: Account;
  kind: "move_out" | "transfer";
  /** There is none while the form is being filled in. */
  request?: ServiceRequest;
}

export interface MoveStep {
  title: string;
  text: string;
  link?: { href: string; label: string };
}

const isBilledOut = ({ office, account }: Move) =>
  !!account.closedOn && !hasDaysToBill(office, account);

function finalRead({ words: { t, date, number }, office, account, kind, request }: Move): string {
  const { closedOn, sameDayReadings, locationId } = account;
  if (closedOn) {
    const lead = leadOn(placementsAt(office, locationId), closedOn);
    const reading =
      sameDayReadings?.closing ??
      readsAt(office, locationId).find(
        (read) => read.date === closedOn && read.placementId === lead?.id,
      )?.reading;
    return reading === undefined
      ? t("request.move.ended", { date: date(closedOn) })
      : t("request.move.wasRead", { date: date(closedOn), reading: number(reading) });
  }
  const day = date(requestDue(office, request ?? { kind, details: {}, madeOn: office.today }));
  if (currentMeters(office, locationId).length === 0)
    return t("request.move.willEnd", { date: day });
  return t(request ? "request.move.willRead" : "request.move.soonestRead", { date: day });
}

function finalBill(move: Move): Omit<MoveStep, "title"> {
  const { words, office, account, request } = move;
  const { t } = words;
  const address = request?.details.forwardTo;
  if (!isBilledOut(move))
    return { text: address ? t("request.move.billTo", { address }) : t("request.move.billToCome") };
  const bill = billsOf(office, account).find(({ canceledOn }) => !canceledOn);
  if (!bill) return { text: t("request.move.noBill") };
  return {
    text: t("request.move.billed", {
      amount: words.money(bill.cents),
      date: words.date(bill.issueDate),
    }),
    link: { href: `/account/${account.id}/bills/${bill.id}`, label: t("request.move.seeBill") },
  };
}

function heldMoney({ words: { t, money, date }, office, account, kind: request }: Move): string {
  // What went back before the move, as after a run of bills paid on time, is no part of it.
  const held = heldFor(office, account.id).filter(
    ({ returnedOn }) => !returnedOn || (account.closedOn && returnedOn >= account.closedOn),
  );
  const passed = entriesOf(office, account.id).filter(({ kind }) => kind === "membership_transfer");
  const sentences = held.map(({ kind, charge, returnedOn }) => {
    const values = { kind, amount: money(charge.cents), date: date(returnedOn ?? office.today) };
    if (passed.some(({ forId }) => forId === charge.id)) return t("request.move.passed", values);
    if (returnedOn) return t("request.move.returned", values);
    const mayPass = kind === "membership" && request === "transfer";
    return t(mayPass ? "request.move.willPass" : "request.move.willReturn", values);
  });
  return sentences.join(" ") || t("request.move.noneHeld");
}

function settling(move: Move): Omit<MoveStep, "title"> {
  const { words, office, account } = move;
  const { t, money } = words;
  if (!isBilledOut(move)) return { text: t("request.move.settleLater") };
  const { cents, refundableCents, overdueCents, dues } = standingOf(office, account);
  if (refundableCents > 0)
    return { text: t("request.move.refund", { amount: money(refundableCents) }) };
  if (cents <= 0) return { text: t("request.move.settled") };
  const [due] = overdueCents > 0 ? [] : dues;
  const amount = money(cents);
  return {
    text: due
      ? t("request.move.oweBy", { amount, date: words.date(due.date) })
      : t("request.move.owe", { amount }),
    link: { href: `/account/${account.id}/pay`, label: t("request.move.pay") },
  };
}

export function moveOutSteps(move: Move): MoveStep[] {
  const { t } = move.words;
  return [
    { title: t("request.move.read"), text: finalRead(move) },
    { title: t("request.move.bill"), ...finalBill(move) },
    { title: t("request.move.held"), text: heldMoney(move) },
    { title: t("request.move.last"), ...settling(move) },
  ];
}

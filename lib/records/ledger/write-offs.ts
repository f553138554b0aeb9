// A write-off is not a payment. The debt leaves the books, and any later surplus brings it back.
import type { Book } from "@/db/schema";
import { Decimal, sumCents, ZERO } from "@/lib/core/numbers";
import type { Office } from "@/lib/platform/office/office";
import { OWED_IN } from "./books";
import {
  allocate,
  type Ledger,
  type LedgerLine,
  ledgerOf,
  lineById,
  openCredits,
  saveAllocations,
  sumOpen,
} from "./ledger";
import { type Amount, type NewEntry, oppositeOf, post } from "./post";

/** What is collected for others is owed only on what is collected, so it falls with the debt. */
const OWED_ON_COLLECTIONS: Book[] = [
  "assessment_payable",
  "franchise_payable",
  ...Object.values(OWED_IN),
];

const isInBillsOwnOrder = (book: Book) => book === OWED_IN.tax || book === OWED_IN.donation;

const shareOf = (cents: number, part: number, whole: number) =>
  new Decimal(cents).times(part).div(whole);

/** Some amounts to post, with whatever is left of the total going to bad debt. */
function withBadDebt(totalCents: number, shares: { book: Book; cents: Decimal }[]): Amount[] {
  const amounts = OWED_ON_COLLECTIONS.map((book) => ({
    book,
    cents: shares
      .filter((share) => share.book === book)
      .reduce((sum, { cents }) => sum.plus(cents), ZERO)
      .round()
      .toNumber(),
  }));
  return [...amounts, { book: "bad_debt", cents: totalCents - sumCents(amounts) }];
}

/** Writes off these parts of an account's unpaid charges. `owedToOthers` is the tax and donations of the bills among them. */
export function postWriteOff(
  office: Office,
  entry: Pick<NewEntry, "accountId" | "reason" | "key" | "forId">,
  parts: { charge: LedgerLine; cents: number }[],
  owedToOthers: Amount[],
): void {
  const shares = [
    ...parts.flatMap(({ charge, cents: part }) =>
      oppositeOf(office, charge.id)
        .filter(({ book }) => charge.kind !== "bill" || !isInBillsOwnOrder(book))
        .map(({ book, cents }) => ({ book, cents: shareOf(cents, part, charge.cents) })),
    ),
    ...owedToOthers.map(({ book, cents }) => ({ book, cents: new Decimal(-cents) })),
  ];
  const id = post(
    office,
    { ...entry, kind: "write_off", date: office.today },
    withBadDebt(-sumCents(parts), shares),
  );
  const ledger = ledgerOf(office, entry.accountId);
  for (const { charge, cents } of parts)
    allocate(ledger, lineById(ledger, id), lineById(ledger, charge.id), cents);
  saveAllocations(office, ledger);
}

const undoing = ({ lines }: Ledger, { id }: LedgerLine) =>
  lines.filter(({ forId, reversesId }) => forId === id || reversesId === id);
const unrecovered = (ledger: Ledger, writeOff: LedgerLine) =>
  -writeOff.cents - sumCents(undoing(ledger, writeOff));
const writeOffsIn = ({ lines }: Ledger) => lines.filter(({ kind }) => kind === "write_off");

export const writtenOffCents = (ledger: Ledger) =>
  writeOffsIn(ledger).reduce((sum, writeOff) => sum + unrecovered(ledger, writeOff), 0);

/**
 * Takes back as much of the oldest write-off as a correction has made needless, or a surplus can pay.
 * A payment goes to live bills first, so that paying one on time is never late. True if it posted.
 */
export function recoverWriteOff(office: Office, ledger: Ledger): boolean {
  const writeOffs = writeOffsIn(ledger).filter((writeOff) => unrecovered(ledger, writeOff) > 0);
  const writeOff = writeOffs.find(({ openCents }) => openCents > 0) ?? writeOffs[0];
  if (!writeOff) return false;
  const left = unrecovered(ledger, writeOff);
  const cents = writeOff.openCents || Math.min(left, sumOpen(openCredits(ledger)));
  if (cents === 0) return false;
  const shares = [writeOff, ...undoing(ledger, writeOff)]
    .flatMap(({ id }) => oppositeOf(office, id))
    .map(({ book, cents: booked }) => ({ book, cents: shareOf(booked, cents, left) }));
  const entry = { accountId: ledger.accountId, date: office.today, forId: writeOff.id };
  post(office, { ...entry, kind: "recovery" }, withBadDebt(cents, shares));
  return true;
}

// A NACHA debit file: 94-character records, in blocks of ten.
import { fold } from "@/db/connection";
import type { Originator } from "@/db/schema";
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";

export interface Debit {
  /** WEB for a consumer's online authorization, PPD for a paper one, CCD for a business. */
  entryClass: "WEB" | "PPD" | "CCD";
  isRecurring: boolean;
  type: "checking" | "savings";
  routing: string;
  number: string;
  /** With none, it is a prenote. */
  cents: number;
  accountNumber: string;
  holder: string;
  trace: string;
}

export interface DebitFile {
  originator: Originator;
  companyName: string;
  createdOn: IsoDate;
  /** As `HHMM`. */
  createdAt: string;
  /** Which of the day's files this is, from 0. A bank drops a file that repeats another's. */
  nth: number;
  effectiveOn: IsoDate;
  debits: Debit[];
  /** The utility's own account, which a balanced file credits with the sum of its debits. */
  offset?: { number: string; trace: string };
}

type Item = Debit & { isCredit?: true };

export const RECORD_LENGTH = 94;
export const FILE_MODIFIERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
const [CREDITS_ONLY, DEBITS_ONLY] = ["220", "225"];

/** The network carries only ASCII, so Muñoz is MUNOZ. */
const alpha = (text: string, width: number) =>
  fold(text)
    .toUpperCase()
    .replace(/[^ -~]/g, " ")
    .slice(0, width)
    .padEnd(width);

function numeric(value: number, width: number): string {
  const digits = String(value).padStart(width, "0");
  if (digits.length > width) throw new Refusal(`${value} is too large for a bank file.`);
  return digits;
}

const shortDate = (date: IsoDate) => date.slice(2).replaceAll("-", "");

/** The last ten digits of the sum of the banks' eight-digit numbers. */
export const entryHash = (entries: readonly { routing: string }[]) =>
  entries.reduce((sum, { routing }) => (sum + Number(routing.slice(0, 8))) % 1e10, 0);

const totals = (items: Item[]) =>
  numeric(entryHash(items), 10) +
  numeric(sumCents(items.filter(({ isCredit }) => !isCredit)), 12) +
  numeric(sumCents(items.filter(({ isCredit }) => isCredit)), 12);

/** The first digit is the kind of account, and the second says credit, debit or prenote of a debit. */
const transactionCode = ({ type, isCredit, cents }: Item) =>
  (type === "checking" ? "2" : "3") + (isCredit ? "2" : cents > 0 ? "7" : "8");

function entryRecord(debit: Item): string {
  const { entryClass, isRecurring, routing, number, cents, accountNumber, holder, trace } = debit;
  const paymentType = entryClass !== "WEB" ? "" : isRecurring ? "R" : "S";
  return [
    "6",
    transactionCode(debit),
    routing,
    alpha(number, 17),
    numeric(cents, 10),
    alpha(accountNumber, 15),
    alpha(holder, 22),
    alpha(paymentType, 2),
    "0",
    trace,
  ].join("");
}

function batchRecords(
  { originator, companyName, effectiveOn }: DebitFile,
  debits: Item[],
  batch: number,
): string[] {
  const serviceClass = debits[0]?.isCredit ? CREDITS_ONLY : DEBITS_ONLY;
  const companyId = alpha(originator.companyId, 10);
  const ending = originator.routing.slice(0, 8) + numeric(batch, 7);
  return [
    [
      "5",
      serviceClass,
      alpha(companyName, 16),
      alpha("", 20),
      companyId,
      debits[0]?.entryClass,
      alpha("Util bill", 10),
      alpha("", 6),
      shortDate(effectiveOn),
      alpha("", 3),
      "1",
      ending,
    ].join(""),
    ...debits.map(entryRecord),
    [
      "8",
      serviceClass,
      numeric(debits.length, 6),
      totals(debits),
      companyId,
      alpha("", 25),
      ending,
    ].join(""),
  ];
}

/** One for each class of entry, with prenotes apart. The offset has its own, since a WEB batch may hold no such credit. */
function batchesOf({ originator, companyName, debits, offset }: DebitFile): Item[][] {
  const batchOf = ({ entryClass, cents }: Debit) => `${entryClass} ${cents > 0}`;
  const batches = [...new Set(debits.map(batchOf))].map((batch) =>
    debits.filter((debit) => batchOf(debit) === batch),
  );
  const cents = sumCents(debits);
  if (!offset || cents === 0) return batches;
  const own = {
    routing: originator.routing,
    type: "checking",
    holder: companyName,
    accountNumber: "Offset",
  } as const;
  return [
    ...batches,
    [{ ...own, ...offset, cents, entryClass: "CCD", isRecurring: false, isCredit: true }],
  ];
}

export function writeDebitFile(file: DebitFile): string {
  const { originator, companyName, createdOn, createdAt, nth } = file;
  const batches = batchesOf(file);
  const debits = batches.flat();
  const body = batches.flatMap((batch, index) => batchRecords(file, batch, index + 1));
  const blocks = Math.ceil((body.length + 2) / 10);
  const records = [
    [
      "101",
      ` ${originator.routing}`,
      (originator.origin ?? originator.companyId).padStart(10),
      shortDate(createdOn),
      createdAt,
      FILE_MODIFIERS[nth],
      "094101",
      alpha(originator.bankName, 23),
      alpha(companyName, 23),
      alpha("", 8),
    ].join(""),
    ...body,
    [
      "9",
      numeric(batches.length, 6),
      numeric(blocks, 6),
      numeric(debits.length, 8),
      totals(debits),
      alpha("", 39),
    ].join(""),
  ];
  const filler = Array<string>(blocks * 10 - records.length).fill("9".repeat(RECORD_LENGTH));
  return [...records, ...filler].map((record) => `${record}\r\n`).join("");
}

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
}

export const RECORD_LENGTH = 94;
export const FILE_MODIFIERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
const DEBITS_ONLY = "225";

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

const totals = (debits: Debit[]) =>
  numeric(entryHash(debits), 10) + numeric(sumCents(debits), 12) + numeric(0, 12);

function entryRecord(debit: Debit): string {
  const { entryClass, isRecurring, type, routing, number, cents, accountNumber, holder, trace } =
    debit;
  const paymentType = entryClass !== "WEB" ? "" : isRecurring ? "R" : "S";
  return [
    "6",
    type === "checking" ? "27" : "37",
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
  debits: Debit[],
  batch: number,
): string[] {
  const companyId = alpha(originator.companyId, 10);
  const ending = originator.routing.slice(0, 8) + numeric(batch, 7);
  return [
    [
      "5",
      DEBITS_ONLY,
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
      DEBITS_ONLY,
      numeric(debits.length, 6),
      totals(debits),
      companyId,
      alpha("", 25),
      ending,
    ].join(""),
  ];
}

export function writeDebitFile(file: DebitFile): string {
  const { originator, companyName, createdOn, createdAt, nth, debits } = file;
  const classes = [...new Set(debits.map(({ entryClass }) => entryClass))];
  const body = classes.flatMap((entryClass, index) =>
    batchRecords(
      file,
      debits.filter((debit) => debit.entryClass === entryClass),
      index + 1,
    ),
  );
  const blocks = Math.ceil((body.length + 2) / 10);
  const records = [
    [
      "101",
      ` ${originator.routing}`,
      originator.companyId.padStart(10),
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
      numeric(classes.length, 6),
      numeric(blocks, 6),
      numeric(debits.length, 8),
      totals(debits),
      alpha("", 39),
    ].join(""),
  ];
  const filler = Array<string>(blocks * 10 - records.length).fill("9".repeat(RECORD_LENGTH));
  return [...records, ...filler].map((record) => `${record}\r\n`).join("");
}

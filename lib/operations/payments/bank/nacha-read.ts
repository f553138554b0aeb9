// Reads a NACHA file, and checks it against its own control totals before believing any of it.
import { mustExist } from "@/lib/core/invariant";
import { sumCents } from "@/lib/core/numbers";
import { Refusal } from "@/lib/core/refusal";
import { cut } from "@/lib/platform/tables/fixed-width";
import { entryHash, RECORD_LENGTH } from "./nacha-write";
import { isRoutingNumber } from "./numbers";

export interface BankCorrection {
  routing?: string;
  number?: string;
  type?: "checking" | "savings";
}

export interface NachaEntry {
  isDebit: boolean;
  companyId: string;
  routing: string;
  /** The bank account's number, and the utility's own number for the customer. */
  number: string;
  individualId: string;
  trace: string;
  cents: number;
  name: string;
  /** A return (`R01`) or a notice of change (`C01`), with the trace number and the bank of the entry that it answers. */
  reply?: { code: string; trace: string; bank: string; correction?: BankCorrection };
  records: number;
}

function recordsIn(text: string): string[] {
  const lines = text
    .replace(/\x1a/g, "")
    .split(/\r\n?|\n/)
    .map((line) => line.trimEnd())
    .filter(Boolean);
  // Some banks send one long line.
  const isUnbroken = lines.length === 1 && mustExist(lines[0]).length > RECORD_LENGTH;
  const records = isUnbroken ? (mustExist(lines[0]).match(/.{1,94}/g) ?? []) : lines;
  return records.map((record) => record.padEnd(RECORD_LENGTH));
}

/** Where each notice of change keeps its routing number, account number and transaction code. */
const CORRECTED: Record<string, Partial<Record<keyof BankCorrection, [number, number]>>> = {
  C01: { number: [1, 17] },
  C02: { routing: [1, 9] },
  C03: { routing: [1, 9], number: [13, 29] },
  C05: { type: [1, 2] },
  C06: { number: [1, 17], type: [21, 22] },
  C07: { routing: [1, 9], number: [10, 26], type: [27, 28] },
};

function correctionIn(code: string, data: string): BankCorrection | undefined {
  const spans = CORRECTED[code];
  if (!spans) return undefined;
  const [routing, number, type] = [spans.routing, spans.number, spans.type].map(
    (span) => span && cut(data, ...span),
  );
  const types = { "2": "checking", "3": "savings" } as const;
  const correction = { routing, number, type: type ? types[type[0] as "2" | "3"] : undefined };
  const isSound =
    (routing === undefined || isRoutingNumber(routing)) &&
    (number === undefined || /^[\w-]+$/.test(number)) &&
    (type === undefined || correction.type);
  return isSound ? correction : undefined;
}

/** A control record's count, hash, debits and credits, as the entries make them. */
function totalsOf(entries: NachaEntry[]): number[] {
  const count = entries.reduce((sum, { records }) => sum + records, 0);
  return [
    count,
    entryHash(entries),
    ...[true, false].map((isDebit) =>
      sumCents(entries.filter((entry) => entry.isDebit === isDebit)),
    ),
  ];
}

/** The types of record that may come after each. */
const MAY_FOLLOW: Record<string, string> = {
  "": "1",
  "1": "59",
  "5": "68",
  "6": "678",
  "7": "678",
  "8": "59",
  "9": "9",
};

/** Some banks send their returns as bare batches, with no file header and perhaps no control records. */
const MAY_FOLLOW_IF_BARE: Record<string, string> = { ...MAY_FOLLOW, "": "5", "7": "5678" };

export function readNacha(text: string): NachaEntry[] {
  const records = recordsIn(text);
  const isBare = /^5(200|220|225)/.test(records[0] ?? "");
  if (!isBare && !/^1\d\d/.test(records[0] ?? ""))
    throw new Refusal(
      "This is not a NACHA file: it does not start with a file or batch header.",
      "file",
    );

  const entries: NachaEntry[] = [];
  let [previous, batchStart, companyId] = ["", 0, ""];

  for (const [index, record] of records.entries()) {
    const refuse = (why: string) =>
      new Refusal(`Record ${index + 1} ${why}. Nothing was posted.`, "file");
    const digits = (from: number, to: number) => {
      const field = record.slice(from - 1, to);
      if (!/^\d+$/.test(field)) throw refuse(`should have digits at positions ${from} to ${to}`);
      return field;
    };
    const check = (covered: NachaEntry[], ...spans: [number, number][]) => {
      const stated = spans.map((span) => Number(digits(...span)));
      if (String(stated) !== String(totalsOf(covered)))
        throw refuse("has control totals that its entries do not add up to");
    };
    const type = record.charAt(0);
    if (record.length > RECORD_LENGTH) throw refuse(`is longer than ${RECORD_LENGTH} characters`);
    if (!(isBare ? MAY_FOLLOW_IF_BARE : MAY_FOLLOW)[previous]?.includes(type))
      throw refuse("is out of order");

    if (type === "5") [batchStart, companyId] = [entries.length, cut(record, 41, 50)];
    if (type === "6") {
      const isDebit = digits(2, 3).charAt(1) >= "5";
      entries.push({
        isDebit,
        companyId,
        routing: digits(4, 12),
        number: cut(record, 13, 29),
        individualId: cut(record, 40, 54),
        trace: cut(record, 80, 94),
        cents: Number(digits(30, 39)),
        name: cut(record, 55, 76),
        records: 1,
      });
    }
    if (type === "7") {
      const entry = mustExist(entries.at(-1));
      const code = cut(record, 4, 6);
      entry.records += 1;
      if (["98", "99"].includes(digits(2, 3))) {
        if (!/^[RC]\d\d$/.test(code)) throw refuse("has no return or change code");
        entry.reply = {
          code,
          trace: digits(7, 21),
          bank: cut(record, 28, 35),
          correction: correctionIn(code, record.slice(35, 64)),
        };
      }
    }
    if (type === "8") check(entries.slice(batchStart), [5, 10], [11, 20], [21, 32], [33, 44]);
    if (type === "9" && previous !== "9") check(entries, [14, 21], [22, 31], [32, 43], [44, 55]);
    previous = type;
  }
  if (!(isBare ? ["7", "8", "9"] : ["9"]).includes(previous))
    throw new Refusal(
      "The file ends before its control record, so it is incomplete. Nothing was posted.",
      "file",
    );
  return entries;
}

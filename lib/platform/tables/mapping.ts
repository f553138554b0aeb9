import type { Mapping } from "@/db/schema";

/** Something that a table's reader wants a column for. */
export interface Field {
  name: string;
  label: string;
  /** Other headings that mean it, best first. */
  aliases?: string[];
  /** Headings that are taken even where another column has the field's own name. */
  preferred?: string[];
  required?: boolean;
  /** It is not required of a file that has one of these fields. */
  unless?: string[];
  /** An `identifier` only looks like a number. A `code` stands for values of other fields. */
  kind?: "identifier" | "date" | "money" | "volume" | "code";
  choices?: { value: string; label: string }[];
  longest?: number;
  /** It is never shown, or stored in the clear. */
  isSecret?: boolean;
}

/** `Acct #`, `acct_no` and `ACCT NO.` are the same heading. */
export function headingKey(heading: string): string {
  return heading
    .normalize("NFKD")
    .toLowerCase()
    .replace(/#|\bnumber\b|(?<=[_a-z])number$|\b(num|nbr)\b/g, "no")
    .replace(/\+/g, "plus")
    .replace(/[^a-z0-9]/g, "");
}

/** A remark in brackets that is no part of a column's name. A unit of volume is checked apart. */
const REMARK =
  /[([]\s*(k?gal(lon)?s?\.?|[ch]cf|\$|usd|dollars|in(ch(es)?)?\.?|[mdy/-]+|y(es)?\/no?|required|optional)\s*[)\]]/i;

const LONGEST_HEADING = 200;

const SHORT_WORDS = new Map(
  Object.entries({
    acct: "account",
    addr: "address",
    amt: "amount",
    bal: "balance",
    cust: "customer",
    cur: "current",
    curr: "current",
    days: "day",
    dep: "deposit",
    dt: "date",
    mtr: "meter",
    mult: "multiplier",
    pmt: "payment",
    pres: "current",
    present: "current",
    prev: "previous",
    prior: "previous",
    rdg: "reading",
    serv: "service",
    stat: "status",
    svc: "service",
    sz: "size",
    tel: "phone",
  }),
);

/** `Pres Rdg` is `Current Reading`. */
const spelledOut = (heading: string) =>
  headingKey(
    heading.replace(
      /[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g,
      (word) => SHORT_WORDS.get(word.toLowerCase()) ?? word,
    ),
  );

export const keysOf = (headers: readonly string[]) =>
  headers.map((header) =>
    header.length > LONGEST_HEADING ? "" : spelledOut(header.replace(REMARK, "")),
  );

const fieldKeys = new WeakMap<Field, string[]>();

/** The headings that mean a field, best first. */
export function keysFor(field: Field): string[] {
  const { preferred = [], name, label, aliases = [] } = field;
  const keys =
    fieldKeys.get(field) ??
    [...preferred, name, label, ...aliases]
      .flatMap((heading) => [spelledOut(heading), headingKey(heading)])
      .filter(Boolean);
  fieldKeys.set(field, keys);
  return keys;
}

/** The columns that best match a field. More than one means that the file is ambiguous. */
function columnsFor(field: Field, keys: readonly string[], taken: number[] = []): number[] {
  for (const wanted of keysFor(field)) {
    const columns = keys.flatMap((key, column) =>
      key === wanted && !taken.includes(column) ? column : [],
    );
    if (columns.length > 0) return columns;
  }
  return [];
}

export function guessMapping(fields: readonly Field[], headers: readonly string[]): Mapping {
  const [columns, keys]: [Mapping["columns"], string[]] = [{}, keysOf(headers)];
  for (const field of fields) {
    const [column, rival] = columnsFor(field, keys, Object.values(columns));
    if (column !== undefined && rival === undefined) columns[field.name] = column;
  }
  return { columns };
}

export const usedColumns = ({ columns, joins = {}, splits = [] }: Mapping) => [
  ...Object.values(columns),
  ...Object.values(joins).flat(),
  ...splits.map(({ column }) => column),
];

/** Whether a column, a constant or a code can give a field its value. */
export function isSupplied(
  { columns, constants = {}, codes = {}, date }: Mapping,
  field: string,
): boolean {
  if (field in columns || field in constants || (field === "date" && date)) return true;
  return Object.values(codes).some((byCode) =>
    Object.values(byCode).some((meaning) => field in meaning),
  );
}

export const isMissing = (mapping: Mapping, { name, required, unless = [] }: Field) =>
  !!required && ![name, ...unless].some((field) => isSupplied(mapping, field));

/** What keeps a mapping from being used, each in words. */
export function gapsIn(mapping: Mapping, fields: readonly Field[], headers: readonly string[]) {
  const keys = keysOf(headers);
  return fields.flatMap((field) => {
    if (isSupplied(mapping, field.name)) return [];
    if (mapping.isConfirmed)
      return isMissing(mapping, field) ? [`No column is chosen for ${field.label}.`] : [];
    const rivals = columnsFor(field, keys, usedColumns(mapping)).map((column) => column + 1);
    if (rivals.length > 1)
      return [`Columns ${rivals.join(" and ")} both look like "${field.name}".`];
    return isMissing(mapping, field) ? [`No column is headed "${field.name}".`] : [];
  });
}

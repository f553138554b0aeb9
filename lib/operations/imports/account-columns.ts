import type { Mapping } from "@/db/schema";
import { keysOf, usedColumns } from "@/lib/platform/tables/mapping";

// What an accounts file's headings mean by where they stand, and where a guess at them could cost money.

const PLACES = {
  city: /^(city|town|citystatezip|citystzip)$/,
  state: /^(state|st)$/,
  zip: /^(zip|zipcode|postalcode)$/,
};

const OLDER = ["over_30", "over_60", "over_90", "over_120", "past_due", "days_1_to_30"];

export function refineAccountGuess(mapping: Mapping, headers: readonly string[]): void {
  const { columns } = mapping;
  const isFree = (column: number) => !usedColumns(mapping).includes(column);
  for (const [column, key] of keysOf(headers).entries()) {
    if (!isFree(column)) continue;
    const [place] = Object.entries(PLACES).find(([, pattern]) => pattern.test(key)) ?? [];
    const before = (field: string) =>
      (columns[field] ?? Infinity) < column ? Number(columns[field]) : -1;
    // A bare "City" belongs to the nearest address on its left.
    const address = before("mailing_address") > before("service_address") ? "mailing" : "service";
    // After a column that is not known, it may be that one's.
    const isPlaced = place && (column === 0 || !isFree(column - 1));
    if (isPlaced && (key !== "st" || before(`${address}_city`) >= 0))
      columns[`${address}_${place}`] ??= column;
    else if (key === "last" && "first_name" in columns) columns.last_name ??= column;
    else if (/^(account)?type$/.test(key) && columns.bank_account === column - 1)
      columns.bank_account_type ??= column;
    else if (/^(notes?|comments?|memo|remarks)\d?$/.test(key)) {
      if (columns.notes === undefined) columns.notes = column;
      else mapping.joins = { notes: [...(mapping.joins?.notes ?? []), column] };
    }
  }
  const isHeaded = (field: string, key: RegExp) =>
    key.test(keysOf(headers)[columns[field] ?? -1] ?? "");
  if (columns.class === (columns.bank_account ?? NaN) + 1 && isHeaded("class", /^accounttype$/)) {
    columns.bank_account_type = columns.class;
    delete columns.class;
  }
  // Without ages beside it, "Current" may as well be a reading. With a class, a rate code is not needed.
  if (isHeaded("current", /^current$/) && !OLDER.some((field) => field in columns))
    delete columns.current;
  if ("class" in columns) delete columns.rate_code;
}

const LOOKS_LIKE = {
  balance: /bal(ance)?\b|\bowe[ds]?\b|owing|arrear|outstanding|\ba\/?r\b|\bdue\b|^total$/i,
  deposit: /deposit|\bdep\b/i,
  credit:
    /^(credit|prepaid|prepayments?|overpayments?|unapplied)( (bal(ance)?|am(oun)?t|credit))?s?$/i,
  status: /\bstatus\b|inactive|closed|finaled/i,
};

const NOT_MONEY = /date|\bday|\bdt\b|interest|receipt|\bno\b|#/i;

export function accountDoubts(mapping: Mapping, headers: readonly string[]): string[] {
  const { columns } = mapping;
  const headingOf = (field: string) => headers[columns[field] ?? -1] ?? "";
  const used = usedColumns(mapping);
  const unused = headers
    .filter((_, column) => !used.includes(column))
    .map((heading) => heading.replaceAll("_", " "));
  const mayBe = (pattern: RegExp, what: string) =>
    unused
      .filter((heading) => pattern.test(heading) && !NOT_MONEY.test(heading))
      .map(
        (heading) =>
          `The column "${heading}" may be ${what}. Change its heading, or choose the columns under Imports.`,
      );
  const isEarlier = (field: string) => /prev|prior/i.test(headingOf(field));
  const isLater = (field: string) => /^(cur|pres|this|new)/i.test(headingOf(field));
  // Beside a current reading, a column of "last" readings makes the "last" date theirs.
  const isDateEarlier =
    isEarlier("last_read_date") ||
    (/^last/i.test(headingOf("last_read_date")) &&
      unused.some((heading) => /^last (rdg|read|reading)$/i.test(heading)));
  const hasOlder = OLDER.some((field) => field in columns);

  return [
    ...("balance" in columns ? [] : mayBe(LOOKS_LIKE.balance, 'the "balance", or a part of it')),
    ...mayBe(LOOKS_LIKE.credit, "a credit that the balance leaves out"),
    ...(["status", "is_closed"].some((field) => field in columns)
      ? []
      : mayBe(LOOKS_LIKE.status, 'the "status"')),
    ...("deposit" in columns ? [] : mayBe(LOOKS_LIKE.deposit, 'the "deposit"')),
    ...(isLater("last_reading") || headingOf("last_reading") === "last_reading"
      ? []
      : mayBe(
          /^(cur(r|rent)?|pres(ent)?|new)( ?(rdg|read|reading|meter))?$/i,
          'the "current reading"',
        )),
    ...((isEarlier("last_reading") && isLater("last_read_date")) ||
    (isLater("last_reading") && isDateEarlier)
      ? [
          `"${headingOf("last_reading")}" and "${headingOf("last_read_date")}" may not be of the same read.`,
        ]
      : []),
    ...(hasOlder && !("balance" in columns) && /bal/i.test(headingOf("current"))
      ? [
          `"${headingOf("current")}" may be the whole balance, or only its newest part. Head it "balance" or "current".`,
        ]
      : []),
  ];
}

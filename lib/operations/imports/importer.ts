import type { FileRow, Fixes, ImportOutcome, Mapping, Rejection } from "@/db/schema";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import { optionsFor } from "@/lib/platform/i18n/choices";
import type { Office } from "@/lib/platform/office/office";
import type { Cells } from "@/lib/platform/tables/cells";
import type { Field } from "@/lib/platform/tables/mapping";
import type { Table } from "@/lib/platform/tables/rows";
import { accountAttributes } from "@/lib/rates/questions";

/** Something that a row says. Two rows of a file may repeat a claim, but not disagree on it. */
export interface Claim {
  key: string | number;
  value: string;
  /** Such as "this account's reading on this day". */
  about: string;
}

/** A row that passed its checks. */
export interface Step {
  claims: Claim[];
  /** Writes the row. Missing when it is already there. */
  write?: () => void;
  cents?: number;
  /** It is kept for a clerk to place, since it matches no account or may already be posted. */
  isQueued?: boolean;
  /** Each is said once for the file, with how many rows it is true of. */
  remarks?: string[];
  /** Called once its claims have held, in a dry run too. */
  onTaken?: () => void;
}

/** What a first pass found out about a whole file. */
export interface FileFacts {
  notes: ReadonlySet<string>;
  headers: readonly string[];
  mapping: Mapping;
  /** The day in its title, such as "Printed 6/24/2026". */
  printedOn?: IsoDate;
}

export type ImportProgress = AsyncGenerator<{ outcome: ImportOutcome; rejections: Rejection[] }>;

export interface ImportOptions {
  dryRun: boolean;
  fixes?: Fixes | null;
}

/** For a kind of file that has too many rows to be written one by one. */
export interface BulkImporter extends Omit<RowImporter, "begin"> {
  run(office: Office, table: Table, mapping: Mapping, options: ImportOptions): ImportProgress;
}

export type Importer = RowImporter | BulkImporter;

export interface RowImporter {
  title: string;
  description: string;
  /** Some files have a field for each of their headings, such as a month's use. */
  fields(office: Office, headers?: readonly string[]): Field[];
  /** Adds what the headings mean together to what each means alone. */
  refineGuess?(mapping: Mapping, headers: readonly string[]): void;
  /** Why guessed columns might be the wrong ones. */
  doubts?(mapping: Mapping, headers: readonly string[]): string[];
  /** Its further rows for an account may repeat that account's sums. */
  isByAccount?: boolean;
  /** If the file has one of these fields, each row is first asked for what the rows before it need to know. */
  lookAhead?: { fields: string[]; begin(): (cells: Cells) => string[] };
  /** Wraps the writing of each batch, inside its transaction. */
  inBulk?<T>(office: Office, work: () => T): T;
  /** Returns the check for each row of one file, in order. It is also given the row's batch, and refuses a bad row by throwing. */
  begin(office: Office, file: FileFacts): (cells: Cells, batch: readonly FileRow[]) => Step;
}

export const ACCOUNT_FIELD: Field = {
  name: "account",
  label: "Account number",
  aliases: [
    "account id",
    "acct",
    "acct no",
    "acct id",
    "customer no",
    "customer id",
    "cust no",
    "cust id",
  ],
  kind: "identifier",
  required: true,
};

const PLACEHOLDER =
  /^(n\/?a|none|no|nil|null|unknown|unk|tbd|x+|0+|[-–—.?*_ ]+|no ?e-?mail|no phone)\.?$/i;

/** A field's value, unless it is only what someone typed for having none. */
export function unlessPlaceholder(cells: Cells, field: string): string | undefined {
  const text = cells.optional(field);
  return text && !PLACEHOLDER.test(text) ? text : undefined;
}

export const choicesOf = (name: string, values: readonly string[]) =>
  optionsFor(english, { name, values });

export function refuseIfFuture({ today }: Office, date: IsoDate, field: string): IsoDate {
  if (date > today) throw new Refusal(`${english.date(date)} is in the future.`, field);
  return date;
}

/** A column for each attribute that the tariff declares, such as `inside_city`. */
export function attributeFields({ utility, version }: Office): Field[] {
  return accountAttributes(utility.tariff).map(([name, attribute]) => ({
    name,
    label: attribute.label.en,
    choices: attribute.values.length > 0 ? choicesOf(name, attribute.values) : undefined,
    required: !attribute.default && !version.partial_tables,
  }));
}

export const claim = (about: string, value: unknown): Claim => ({
  key: about,
  about,
  value: JSON.stringify(value),
});

import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { Cells } from "@/lib/platform/tables/cells";
import type { Field } from "@/lib/platform/tables/mapping";
import { accountAttributes } from "@/lib/rates/questions";
import { accountsPaddedFrom, refByNumber, type AccountRef } from "@/lib/records/accounts/find";

/** Something that a row says. Two rows of a file may repeat a claim, but not disagree on it. */
export interface Claim {
  key: string;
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
  /** Called once its claims have held, in a dry run too. */
  onTaken?: () => void;
}

export interface Importer {
  title: string;
  description: string;
  fields(office: Office): Field[];
  /** The fields that hold dates, from which the file's order of day and month is learned. */
  dateFields: string[];
  /** If the file has one of these fields, each row is first asked for what the rows before it need to know. */
  lookAhead?: { fields: string[]; notes(cells: Cells): string[] };
  /** Returns the check for each row of one file, in order. It refuses a bad row by throwing. */
  begin(office: Office, notes: ReadonlySet<string>): (cells: Cells) => Step;
}

export const ACCOUNT_FIELD: Field = {
  name: "account",
  label: "Account number",
  aliases: ["account id", "acct", "acct no", "acct id", "customer no", "customer id"],
  required: true,
};

/** Returns a lookup of each row's account, which forgives the zeros that Excel drops from 00123. */
export function accountFinder(office: Office): (cells: Cells) => AccountRef {
  let padded: Map<string, string[]> | undefined;
  return (cells) => {
    const number = cells.text("account");
    const exact = refByNumber(office, number);
    if (exact) return exact;

    const candidates = (padded ??= accountsPaddedFrom(office)).get(number) ?? [];
    const account = candidates.length === 1 && refByNumber(office, String(candidates));
    if (account) return account;
    const hint = candidates.length > 1 ? ` It could be ${candidates.join(" or ")}.` : "";
    throw new Refusal(`There is no account ${number}.${hint}`, "account");
  };
}

export function refuseIfFuture({ today }: Office, date: IsoDate, field: string): IsoDate {
  if (date > today) throw new Refusal(`${english.date(date)} is in the future.`, field);
  return date;
}

/** A column for each attribute that the tariff declares, such as `inside_city`. */
export function attributeFields({ utility, version }: Office): Field[] {
  return accountAttributes(utility.tariff).map(([name, attribute]) => ({
    name,
    label: attribute.label.en,
    required: !attribute.default && !version.partial_tables,
  }));
}

export const claim = (about: string, value: unknown): Claim => ({
  key: about,
  about,
  value: JSON.stringify(value),
});

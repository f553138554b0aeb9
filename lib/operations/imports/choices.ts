import type { DateOrder, FieldValues, Mapping, Split } from "@/db/schema";
import type { IsoDate } from "@/lib/core/period";
import { Refusal, Refusals } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import { IMPORTERS } from "./kinds";
import { fromMeanings, meaningsFor } from "./meanings";
import { remap, uploadById } from "./uploads";

// Turns what staff chose on a file's page into its mapping.

export interface ColumnChoices {
  /** Each column's field, or nothing. */
  fields: (string | undefined)[];
  constants: FieldValues;
  split?: Split;
  /** Forget every split. */
  isUnsplit: boolean;
  date?: IsoDate;
  dateOrder?: DateOrder;
}

/** Columns that are given one field are joined. After a split there are new columns to choose for, so it is not yet confirmed. */
export function chooseColumns(office: Office, id: number, choices: ColumnChoices): void {
  const { kind, mapping, glimpse } = uploadById(office, id);
  if (!mapping || !glimpse) throw new Refusal("Wait until the file has been read.");
  const { split, isUnsplit, constants, date, dateOrder } = choices;
  const known = IMPORTERS[kind].fields(office, glimpse.headers);
  const ownWidth = glimpse.headers.length - 2 * (mapping.splits?.length ?? 0);
  const fields = choices.fields.slice(0, isUnsplit ? ownWidth : glimpse.headers.length);
  if (
    [...fields, ...Object.keys(constants)].some(
      (name) => name && !known.some((field) => field.name === name),
    )
  )
    throw new Refusal("The tariff has changed since this page was shown. Reload it.");
  if (split && split.column >= ownWidth)
    throw new Refusal("Choose one of the file's own columns.", "splitColumn");

  const [columns, joins]: [Mapping["columns"], Record<string, number[]>] = [{}, {}];
  for (const [column, name] of fields.entries()) {
    if (!name || column === split?.column) continue;
    if (name in columns) (joins[name] ??= []).push(column);
    else columns[name] = column;
  }
  const splits = [...(isUnsplit ? [] : (mapping.splits ?? [])), ...(split ? [split] : [])];
  const codes = Object.entries(mapping.codes ?? {}).filter(([field]) => field in columns);
  const orNone = <T extends object>(value: T) =>
    Object.keys(value).length > 0 ? value : undefined;
  remap(office, id, {
    mapping: {
      columns,
      joins: orNone(joins),
      splits: orNone(splits),
      constants: orNone(constants),
      codes: orNone(Object.fromEntries(codes)),
      replacements: mapping.replacements,
      date,
      dateOrder,
      isConfirmed: !split,
    },
  });
}

export const codeInput = (field: string, code: number, nth: number) =>
  `meaning.${field}.${code}.${nth}`;

export const MEANINGS_OF_A_CODE = 3;

/** Codes that earlier files had, and this one lacks, keep their meanings. */
export function sayCodes(
  office: Office,
  id: number,
  chosen: (input: string) => string | undefined,
): void {
  const { mapping, glimpse } = uploadById(office, id);
  if (!mapping || !glimpse?.codes) throw new Refusal("Wait until the file has been read.");
  const refusals: Refusal[] = [];
  const codes = Object.entries(glimpse.codes).map(([field, all]) => {
    const offered = meaningsFor(office, field).map(({ value }) => value);
    const said = all.map(([code], at) => {
      const meanings = Array.from(
        { length: MEANINGS_OF_A_CODE },
        (_, nth) => chosen(codeInput(field, at, nth)) ?? "",
      ).filter((meaning) => offered.includes(meaning));
      const values = fromMeanings(meanings);
      const why =
        meanings.length === 0
          ? `Say what ${code} means.`
          : !values && `${code} cannot mean both of those.`;
      if (why) refusals.push(new Refusal(why, codeInput(field, at, 0)));
      return [code, values ?? {}] as const;
    });
    return [field, { ...mapping.codes?.[field], ...Object.fromEntries(said) }] as const;
  });
  if (refusals.length > 0) throw new Refusals(refusals);
  remap(office, id, { mapping: { ...mapping, codes: Object.fromEntries(codes) } });
}

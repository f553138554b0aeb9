import { z } from "zod";
import type { ImportKind, Layout, Mapping } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { Refusal } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import { decodeText } from "@/lib/platform/tables/encoding";
import { headingKey, type Field } from "@/lib/platform/tables/mapping";
import type { Table } from "@/lib/platform/tables/rows";
import { withSplits } from "@/lib/platform/tables/splits";
import { SERVICES } from "@/lib/rates/terms/vocabulary";
import { takesField } from "./account-fields";
import type { Importer } from "./importer";

// A mapping as a file, for `import --mapping`. It names columns by their headings, so their order may change.

const values = z.record(z.string(), z.string());

const mappingFile = z.strictObject({
  format: z.literal(1),
  kind: z.string(),
  layout: z
    .union([
      z.strictObject({ vendor: z.enum(["beacon", "sensus", "neptune"]) }),
      z.strictObject({
        spans: z.array(
          z.strictObject({ name: z.string(), from: z.int().min(1), to: z.int().min(1) }),
        ),
      }),
      z.strictObject({ sheets: z.array(z.string()).min(1) }),
    ])
    .optional(),
  splits: z.array(z.strictObject({ column: z.string(), at: z.string().min(1) })).optional(),
  /** Several are joined. */
  columns: z.record(z.string(), z.array(z.string()).min(1)),
  constants: values.optional(),
  codes: z.record(z.string(), z.record(z.string(), values)).optional(),
  replacements: z.record(z.string(), values).optional(),
  date_order: z.enum(["month_first", "day_first"]).optional(),
});

export type MappingFile = z.infer<typeof mappingFile>;

/** Its heading or, if it shares that or has none, its number. */
function nameOf(headers: readonly string[], column: number): string {
  const keys = headers.map(headingKey);
  const isOwn = keys[column] && keys.filter((key) => key === keys[column]).length === 1;
  return isOwn ? mustExist(headers[column]) : `Column ${column + 1}`;
}

/** What of a mapping holds for the next file too, which a date that was typed for this one does not. */
export function lasting({ constants = {}, ...mapping }: Mapping, fields: Field[]): Mapping {
  const isDate = (name: string) =>
    fields.some((field) => field.name === name && field.kind === "date");
  const kept = Object.entries(constants).filter(([name]) => !isDate(name));
  return {
    ...mapping,
    date: undefined,
    constants: kept.length > 0 ? Object.fromEntries(kept) : undefined,
  };
}

/** `headers` include the parts of any column that is split. */
export function writeMappingFile(
  kind: ImportKind,
  mapping: Mapping,
  headers: string[],
  layout: Layout | null,
): string {
  const { columns, joins, splits, constants, codes, replacements, dateOrder } = mapping;
  const file: MappingFile = {
    format: 1,
    kind,
    layout: layout ?? undefined,
    splits: splits?.map(({ column, at }) => ({ column: nameOf(headers, column), at })),
    columns: Object.fromEntries(
      Object.entries(columns)
        .sort(([, a], [, b]) => a - b)
        .map(([field, first]) => [
          field,
          [first, ...(joins?.[field] ?? [])].map((column) => nameOf(headers, column)),
        ]),
    ),
    constants,
    codes,
    replacements,
    date_order: dateOrder,
  };
  return `${JSON.stringify(file, null, 2)}\n`;
}

export const MAX_MAPPING_BYTES = 2_000_000;

export function readMappingFile(kind: ImportKind, bytes: Buffer): MappingFile {
  const text = decodeText(bytes);
  let written: unknown;
  try {
    written = JSON.parse(text);
  } catch {
    throw new Refusal("The mapping is not JSON. Download it from a file's page under Imports.");
  }
  const { data, error } = mappingFile.safeParse(written);
  const [issue] = error?.issues ?? [];
  if (!data)
    throw new Refusal(
      `The mapping cannot be used: ${issue?.path.join(".") || "the file"}: ${issue?.message}.`,
    );
  if (data.kind !== kind)
    throw new Refusal(`The mapping is for a file of ${data.kind}, not of ${kind}.`);
  return data;
}

function columnNamed({ headers }: Table, name: string): number {
  const columns = [...headers.keys()].filter(
    (column) => headingKey(headers[column] ?? "") === headingKey(name),
  );
  const numbered = Number(/^Column (\d+)$/.exec(name)?.[1]) - 1;
  if (columns.length === 1) return mustExist(columns[0]);
  if (numbered >= 0 && numbered < headers.length) return numbered;
  throw new Refusal(
    `The mapping needs one column headed "${name}", and the file has ${columns.length}. The headings are: ${headers.join(", ")}.`,
  );
}

export function mappingFrom(
  office: Office,
  importer: Importer,
  file: Table,
  saved: MappingFile,
): Mapping {
  const splits = saved.splits?.map(({ column, at }) => ({ column: columnNamed(file, column), at }));
  const table = withSplits(file, splits);
  const { constants, replacements, date_order: dateOrder } = saved;
  const codes = Object.entries(saved.codes ?? {}).map(
    ([field, byCode]) =>
      [
        field,
        Object.fromEntries(
          Object.entries(byCode).map(([code, meaning]) => [code.toUpperCase(), meaning]),
        ),
      ] as const,
  );
  const known = [
    ...importer.fields(office, table.headers).map(({ name }) => name),
    ...SERVICES.map(takesField),
  ];
  const stranger = [
    saved.columns,
    constants,
    saved.codes,
    replacements,
    ...codes.flatMap(([, byCode]) => Object.values(byCode)),
  ]
    .flatMap((byField) => Object.keys(byField ?? {}))
    .find((field) => !known.includes(field));
  if (stranger)
    throw new Refusal(`The mapping names "${stranger}", which this utility has no field for.`);

  const found = Object.entries(saved.columns).map(
    ([field, names]) => [field, names.map((name) => columnNamed(table, name))] as const,
  );
  return {
    columns: Object.fromEntries(found.map(([field, [first]]) => [field, mustExist(first)])),
    joins: Object.fromEntries(
      found.flatMap(([field, [, ...more]]) => (more.length > 0 ? [[field, more]] : [])),
    ),
    splits,
    constants,
    codes: codes.length > 0 ? Object.fromEntries(codes) : undefined,
    replacements,
    dateOrder,
    isConfirmed: true,
  };
}

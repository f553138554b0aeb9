import { ArrowDown, ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import { Empty } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Table, type Column } from "@/components/ui/table";
import { withQuery, type Query } from "@/lib/core/urls";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { filterFrom } from "@/lib/platform/sheets/filter";
import type { Filter, Sheet, SheetColumn } from "@/lib/platform/sheets/sheet";
import { isNarrowed, ListControls, NOTHING_MATCHES, Pager, withView } from "./list-controls";

/** Words may wrap on a phone, and a number with a dash in it may not. */
const hasWords = (content: unknown) => typeof content === "string" && content.includes(" ");

function formatted<Row>({ key, kind }: SheetColumn<Row>, row: Row): ReactNode {
  const value = row[key] as string | number | null | undefined;
  if (value === null || value === undefined) return null;
  if (kind === "money") return english.money(Number(value));
  if (kind === "number") return english.number(value);
  if (kind === "percent") return `${value}%`;
  if (kind === "date")
    return <span className="whitespace-nowrap">{english.shortDate(String(value))}</span>;
  return value;
}

function SortLink({
  column,
  filter,
  query,
}: {
  column: { key: string; heading: string };
  filter: Filter;
  query: Query;
}) {
  const isSorted = filter.sort === column.key;
  const order = isSorted && !filter.descending ? "down" : undefined;
  const Arrow = filter.descending ? ArrowDown : ArrowUp;
  return (
    <Link
      href={withQuery("", { ...query, sort: column.key, order, page: undefined })}
      scroll={false}
      className="inline-flex min-h-6 items-center gap-1 hover:underline"
    >
      {column.heading} {isSorted && <Arrow size={14} />}
    </Link>
  );
}

interface SheetTableProps<Row extends object> {
  office: Office;
  sheet: Sheet<Row>;
  query: Query;
  /** What to say, and do, when there are no rows at all. */
  empty: string;
  /** A few rows at most, with nothing to search for. */
  isShort?: boolean;
  /** Its views are separate lists, so the first may be empty while the others are not. */
  hasViewsWhenEmpty?: boolean;
  /** Where the first column leads. */
  href?: (row: Row) => string | undefined;
  cells?: { [Key in keyof Row]?: (row: Row) => ReactNode };
  action?: (row: Row) => ReactNode;
}

/** A staff table that searches, sorts, pages and exports on the server. */
export async function SheetTable<Row extends object>(props: SheetTableProps<Row>) {
  const { office, sheet, empty, isShort, href, cells, action } = props;
  const query = withView(props.query, sheet);
  const filter = filterFrom(query);
  const { rows, total, sums } = await sheet.load(office, filter);
  if (total === 0 && !isNarrowed(query, sheet) && !props.hasViewsWhenEmpty)
    return <Empty>{empty}</Empty>;

  const columns = sheet.columns
    .filter(({ hidden }) => hidden !== "always")
    .map((column, index): Column<Row> => ({
      heading: <SortLink column={column} filter={filter} query={query} />,
      sorted:
        filter.sort !== column.key ? undefined : filter.descending ? "descending" : "ascending",
      footer: sums && (index === 0 ? "Total" : formatted(column, sums as Row)),
      isMinor: column.hidden === "narrow",
      numeric: column.kind !== undefined && column.kind !== "date",
      cell(row) {
        const content = cells?.[column.key]?.(row) ?? formatted(column, row);
        const target = index === 0 && href?.(row);
        return target ? (
          <Link
            href={target}
            className={`font-medium link ${hasWords(content) ? "" : "whitespace-nowrap"}`}
          >
            {content}
          </Link>
        ) : (
          content
        );
      },
    }));
  if (action)
    columns.push({ heading: <span className="sr-only">Action</span>, cell: action, numeric: true });

  return (
    <div className="space-y-4">
      {!isShort && <ListControls office={office} sheet={sheet} query={query} />}
      {rows.length === 0 ? (
        <Empty>{props.hasViewsWhenEmpty && !query.search ? empty : NOTHING_MATCHES}</Empty>
      ) : (
        <>
          <Table caption={sheet.title} columns={columns} rows={rows} />
          {total > rows.length && <Pager page={filter.page} total={total} query={query} />}
        </>
      )}
    </div>
  );
}

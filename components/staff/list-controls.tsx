// What every staff list has: filters, a search, its CSV and pages.
import { Download, Search } from "lucide-react";
import { Button, ButtonLink, FileLink } from "@/components/ui/button";
import { Carry } from "@/components/ui/carry";
import { Row } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { staffPath, withQuery, type Query } from "@/lib/core/urls";
import { nameOfSheet } from "@/lib/output/reports/sheets";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { filterFrom } from "@/lib/platform/sheets/filter";
import type { Sheet } from "@/lib/platform/sheets/sheet";
import { Only } from "./only";

/** The query with the list's first filter in it, unless another of its filters is chosen. */
export function withView(query: Query, { views = {} }: Pick<Sheet, "views">): Query {
  const names = Object.keys(views);
  return { ...query, view: names.find((name) => name === query.view) ?? names[0] };
}

export function ListControls<Row extends object>({
  office,
  sheet,
  query,
}: {
  office: Office;
  sheet: Sheet<Row>;
  query: Query;
}) {
  return (
    <div className="space-y-3 print:hidden">
      <div className="flex justify-between gap-2">
        <form className="flex min-w-0 gap-2">
          <input
            type="search"
            name="search"
            aria-label={`Search ${sheet.title.toLowerCase()}`}
            defaultValue={filterFrom(query).search}
            className="min-h-11 w-64 min-w-0 rounded-lg border border-edge bg-surface px-3"
          />
          <Button look="secondary">
            <Search size={18} /> <span className="max-sm:sr-only">Search</span>
          </Button>
          <Carry values={query} except={["search", "page"]} />
        </form>
        <Only office={office} may="report">
          <FileLink href={withQuery(staffPath(office, "export", nameOfSheet(sheet)), query)}>
            <Download size={18} className="max-sm:hidden" /> CSV
          </FileLink>
        </Only>
      </div>
      {sheet.views && (
        <div role="group" aria-label="Show" className="flex flex-wrap gap-2">
          {Object.entries(sheet.views).map(([view, label]) => (
            <Link
              key={view}
              scroll={false}
              href={withQuery("", { ...query, view, page: undefined })}
              aria-current={view === query.view || undefined}
              className="inline-flex min-h-11 items-center rounded-full border px-3.5 hover:border-brand aria-[current]:border-brand aria-[current]:bg-brand-tint aria-[current]:font-medium aria-[current]:text-brand lg:min-h-8"
            >
              {label}
            </Link>
          ))}
        </div>
      )}
    </div>
  );
}

/** Whether the reader has narrowed the list, so that its being empty is no news about the utility. */
export const isNarrowed = (query: Query, sheet: Pick<Sheet, "views">) =>
  !!filterFrom(query).search || query.view !== withView({}, sheet).view;

export const NOTHING_MATCHES = "Nothing matches. Try fewer or shorter words, or another filter.";

export function Pager({
  page,
  total,
  query,
}: {
  page: { number: number; size: number };
  total: number;
  query: Query;
}) {
  const last = Math.min(page.number * page.size, total);
  const to = (number: number) => withQuery("", { ...query, page: number });
  return (
    <div className="flex flex-wrap items-center justify-between gap-3">
      <p className="text-muted">
        {english.number((page.number - 1) * page.size + 1)} to {english.number(last)} of{" "}
        {english.number(total)}
      </p>
      <Row>
        {page.number > 1 && (
          <ButtonLink look="secondary" href={to(page.number - 1)}>
            Previous
          </ButtonLink>
        )}
        {last < total && (
          <ButtonLink look="secondary" href={to(page.number + 1)}>
            Next
          </ButtonLink>
        )}
      </Row>
    </div>
  );
}

import { Card } from "@/components/ui/layout";
import { Stat, Stats } from "@/components/ui/stats";
import { staffPath, type Query } from "@/lib/core/urls";
import { receiptsSheet, depositTotals } from "@/lib/output/reports/collections";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { filterFrom } from "@/lib/platform/sheets/filter";
import { SheetTable } from "./sheet-table";

/** Payments with their receipts, and the totals for a deposit slip. */
export function Receipts({ office, query }: { office: Office; query: Query }) {
  const totals = depositTotals(office, filterFrom(query));
  return (
    <>
      {totals.length > 0 && (
        <Stats>
          {totals.map(({ method, count, cents }) => (
            <Stat
              key={method}
              label={`By ${method}`}
              value={english.money(cents)}
              note={`Payments: ${english.number(count)}`}
            />
          ))}
        </Stats>
      )}
      <Card>
        <SheetTable
          office={office}
          sheet={receiptsSheet}
          query={query}
          href={({ accountId }) => staffPath(office, "accounts", accountId)}
          action={({ id, name }) => (
            <a href={staffPath(office, "payments", "receipts", id)} className="link print:hidden">
              Receipt <span className="sr-only">for {name}</span>
            </a>
          )}
          empty="No payment was received on this day."
        />
      </Card>
    </>
  );
}

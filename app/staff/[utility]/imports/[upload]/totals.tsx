import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/layout";
import type { Total } from "@/db/schema";
import { Badge } from "@/components/ui/notice";
import { parseFigure } from "@/lib/core/numbers";
import type { Query } from "@/lib/core/urls";
import { english } from "@/lib/platform/i18n/catalogs";
import { parseMoney } from "@/lib/platform/tables/money";
import { Table } from "@/components/ui/table";

const { money, number } = english;

/** What the old system says of a total: as typed here, or else as its file has it. */
function theirs({ name, isMoney, stated }: Total, query: Query): number | "unreadable" | undefined {
  const typed = query[name]?.trim();
  if (!typed) return stated;
  return (
    (isMoney ? parseMoney(typed) : parseFigure(typed)?.match(/^\d+$/)?.map(Number)[0]) ??
    "unreadable"
  );
}

function Verdict({ total, query }: { total: Total; query: Query }) {
  const old = theirs(total, query);
  if (old === undefined) return null;
  if (old === "unreadable") return <Badge tone="warn">Not a number</Badge>;
  const gap = Math.abs(old - total.taken);
  return gap === 0 ? (
    <Badge tone="good">Agrees</Badge>
  ) : (
    <Badge tone="warn">
      {total.isMoney ? money(gap) : number(gap)} {old > total.taken ? "short" : "over"}
    </Badge>
  );
}

export function Totals({ totals, query }: { totals: Total[]; query: Query }) {
  const shown = (total: Total, figure: number) => (total.isMoney ? money(figure) : number(figure));
  const hasLeft = totals.some(({ left }) => left !== 0);
  return (
    <Card
      id="totals"
      title="Totals"
      lead="Compare these with your old system’s own reports. Any total that the file prints is filled in."
    >
      <form action="#totals" className="space-y-4">
        <Table
          caption="Totals"
          rows={totals}
          columns={[
            { heading: "Total", cell: ({ label }) => label },
            { heading: "Coming in", numeric: true, cell: (total) => shown(total, total.taken) },
            ...(hasLeft
              ? [
                  {
                    heading: "In other rows",
                    numeric: true,
                    cell: (total: Total) => shown(total, total.left),
                  },
                ]
              : []),
            {
              heading: "Old system",
              numeric: true,
              cell: (total) => (
                <input
                  name={total.name}
                  aria-label={`${total.label} in the old system`}
                  inputMode="decimal"
                  defaultValue={
                    query[total.name] ||
                    (total.stated === undefined ? "" : shown(total, total.stated))
                  }
                  className="min-h-11 w-32 rounded-lg border border-edge bg-surface px-3 text-right"
                />
              ),
            },
            { heading: "Result", cell: (total) => <Verdict total={total} query={query} /> },
          ]}
        />
        <Button type="submit" look="secondary">
          Compare
        </Button>
      </form>
    </Card>
  );
}

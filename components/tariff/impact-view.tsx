import { Notice } from "@/components/ui/notice";
import { Stat, Stats } from "@/components/ui/stats";
import { Table } from "@/components/ui/table";
import type { RateImpact } from "@/db/schema";
import { BANDS } from "@/lib/operations/rate-changes/impact";
import { english } from "@/lib/platform/i18n/catalogs";
import { choiceName } from "@/lib/platform/i18n/choices";

const { money, number } = english;

const change = (now: number, then: number) =>
  `${then > now ? "+" : ""}${money(then - now)}${now > 0 ? ` (${((100 * (then - now)) / now).toFixed(1)}%)` : ""}`;

export function ImpactView({
  impact: { bills, unpriced, classes, bands },
}: {
  impact: RateImpact;
}) {
  const [now = 0, then = 0] = (["nowCents", "thenCents"] as const).map((key) =>
    classes.reduce((sum, row) => sum + row[key], 0),
  );
  const most = Math.max(1, ...bands);
  return (
    <>
      <Stats>
        <Stat label="At today’s rates" value={money(now)} note={`${number(bills)} bills`} />
        <Stat label="Under the draft" value={money(then)} />
        <Stat label="Change in a year" value={change(now, then)} />
      </Stats>
      {unpriced > 0 && (
        <Notice tone="warn">
          Bills that cannot be priced both ways, and are left out: {number(unpriced)}.
        </Notice>
      )}
      <Table
        caption="Who pays more or less"
        rows={BANDS.map(({ name }, band) => ({ name, accounts: bands[band] ?? 0 }))}
        columns={[
          { heading: "A year’s bills are", cell: ({ name }) => name },
          { heading: "Accounts", numeric: true, cell: ({ accounts }) => number(accounts) },
          {
            heading: <span className="sr-only">As a bar</span>,
            cell: ({ accounts }) => (
              <svg aria-hidden className="h-4 w-full min-w-20 sm:min-w-96">
                <rect
                  width={`${(100 * accounts) / most}%`}
                  height="16"
                  rx="3"
                  className="fill-tier-4"
                />
              </svg>
            ),
          },
        ]}
      />
      <Table
        caption="By type of customer"
        rows={classes}
        columns={[
          { heading: "Type of customer", cell: (row) => choiceName(english, "class", row.class) },
          { heading: "Accounts", numeric: true, cell: ({ accounts }) => number(accounts) },
          { heading: "Today", numeric: true, cell: ({ nowCents }) => money(nowCents) },
          { heading: "Draft", numeric: true, cell: ({ thenCents }) => money(thenCents) },
          {
            heading: "Change",
            numeric: true,
            cell: ({ nowCents, thenCents }) => change(nowCents, thenCents),
          },
        ]}
      />
    </>
  );
}

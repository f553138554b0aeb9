import { whatItPaid } from "@/components/account/activity";
import { Link } from "@/components/ui/link";
import { Table } from "@/components/ui/table";
import type { Entry, EntryKind } from "@/db/schema";
import { sumCents } from "@/lib/core/numbers";
import { reasonForStaff } from "@/lib/output/wording/reasons";
import { referenceOf } from "@/lib/output/wording/statement";
import { english } from "@/lib/platform/i18n/catalogs";
import { entryName } from "@/lib/platform/i18n/fees";
import { trueDateOf } from "@/lib/records/ledger/post";
import type { Standing } from "@/lib/records/standing/standing";

const { money } = english;

/** Where the resident's own name for an entry would not do. */
const STAFF_NAMES: Partial<Record<EntryKind, string>> = {
  refund: "Refund",
  deposit_interest: "Interest on the deposit",
};

interface LedgerTableProps {
  /** Last posted first. */
  entries: Entry[];
  standing: Standing;
  base: string;
}

export function LedgerTable({ entries, standing, base }: LedgerTableProps) {
  const rows = entries.map((entry, at) => ({
    entry,
    balance: standing.cents - sumCents(entries.slice(0, at)),
  }));
  function what({ entry }: { entry: Entry }) {
    const name = STAFF_NAMES[entry.kind] ?? entryName(english, entry);
    const detail = [
      referenceOf(english, entry),
      reasonForStaff(entry),
      whatItPaid(english, standing.money.ledger, entry),
    ];
    return (
      <>
        {entry.billId ? (
          <Link href={`${base}/bills/${entry.billId}`} className="link">
            {name}
          </Link>
        ) : (
          name
        )}{" "}
        <span className="text-sm text-muted max-sm:block">
          <span className="sm:hidden">{english.shortDate(trueDateOf(entry))} </span>
          {detail.filter(Boolean).join(" · ")}
        </span>
      </>
    );
  }
  return (
    <Table
      caption="Ledger, latest first"
      rows={rows}
      columns={[
        {
          heading: "Date",
          isMinor: true,
          cell: ({ entry }) => (
            <span className="whitespace-nowrap">{english.shortDate(trueDateOf(entry))}</span>
          ),
        },
        { heading: "Entry", cell: what },
        { heading: "Amount", numeric: true, cell: ({ entry }) => money(entry.cents) },
        {
          heading: "Balance",
          numeric: true,
          cell: ({ balance }) => <span className="font-medium">{money(balance)}</span>,
        },
      ]}
    />
  );
}

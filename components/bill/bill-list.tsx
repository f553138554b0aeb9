import { Empty } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Amount, Amounts } from "@/components/ui/lists";
import type { IsoDate } from "@/lib/core/period";
import type { Words } from "@/lib/platform/i18n/words";
import type { Bill } from "@/lib/records/bills/bills";
import type { Standing } from "@/lib/records/standing/standing";
import { BillStatus } from "./bill-status";

interface BillListProps {
  words: Words;
  bills: Bill[];
  standing: Standing;
  today: IsoDate;
  /** The address of the account, under which its bills are found. */
  base: string;
}

export function BillList({ words, bills, standing, today, base }: BillListProps) {
  if (bills.length === 0) return <Empty>{words.t("account.noBills")}</Empty>;
  return (
    <Amounts>
      {bills.map((bill) => (
        <Amount
          key={bill.id}
          name={
            <Link href={`${base}/bills/${bill.id}`} className="-my-2.5 inline-block py-2.5 link">
              {words.period(bill)}
            </Link>
          }
          amount={
            <span className={bill.canceledOn ? "line-through" : ""}>{words.money(bill.cents)}</span>
          }
        >
          <div className="flex justify-between gap-2">
            <span>
              {!bill.facts.unmetered &&
                words.t("line.gallons", { gallons: words.number(bill.usage) })}
              {bill.basis === "estimated" && ` · ${words.t("account.estimated")}`}
            </span>
            <BillStatus words={words} bill={bill} standing={standing} today={today} />
          </div>
        </Amount>
      ))}
    </Amounts>
  );
}

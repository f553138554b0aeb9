import { MoreLink } from "@/components/ui/link";
import { withQuery } from "@/lib/core/urls";
import type { Comparison } from "@/lib/operations/billing/comparison";
import { daysThatDiffered } from "@/lib/operations/hourly/chart";
import type { Words } from "@/lib/platform/i18n/words";
import type { AccountScope } from "@/lib/records/auth/access";

/** For an account with hourly reads whose use went up: the days that made the difference. */
export function BusyDays({
  words,
  scope,
  comparison,
  base,
}: {
  words: Words;
  scope: AccountScope;
  comparison: Comparison;
  base: string;
}) {
  const { t, number } = words;
  const { bill, earlier } = comparison;
  const found =
    Number(bill.usage) > Number(earlier.usage) &&
    daysThatDiffered(scope.office, scope.account, bill, earlier);
  if (!found) return null;
  return (
    <>
      {found.lost > 0 && <p>{t("hourly.leakInBill", { gallons: number(found.lost) })}</p>}
      {found.days.length > 0 && (
        <div>
          <p>{t("hourly.busyDays", { usual: number(found.usual) })}</p>
          <ul>
            {found.days.map(({ date, gallons }) => (
              <li key={date}>
                <MoreLink href={withQuery(`${base}/use/hourly`, { date })}>
                  {words.dayAndMonth(date)}: {t("hourly.total", { gallons: number(gallons) })}
                </MoreLink>
              </li>
            ))}
          </ul>
        </div>
      )}
    </>
  );
}

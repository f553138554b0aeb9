import { Card } from "@/components/ui/layout";
import type { PastPeriod } from "@/lib/operations/billing/inputs";
import { gallonsADay } from "@/lib/operations/billing/usage-chart";
import { similarHomes } from "@/lib/operations/usage/similar-homes";
import type { Words } from "@/lib/platform/i18n/words";
import type { AccountScope } from "@/lib/records/auth/access";

/** Use a day in the latest period, beside similar homes if there are enough of them. */
export function DailyUse({
  words,
  scope: { office, account },
  latest,
}: {
  words: Words;
  scope: AccountScope;
  latest: PastPeriod;
}) {
  const { t, number } = words;
  const own = gallonsADay(latest);
  const similar = similarHomes(office, account, latest);
  const rows = similar
    ? [
        { name: t("use.you"), daily: own },
        { name: t("use.typical"), daily: similar.typical },
        { name: t("use.thrifty"), daily: similar.thrifty },
      ]
    : [];
  const most = Math.max(...rows.map(({ daily }) => daily));
  return (
    <Card title={t("use.daily", { gallons: number(own) })} lead={words.period(latest)}>
      {similar && (
        <>
          <ul className="space-y-2.5">
            {rows.map(({ name, daily }, index) => (
              <li key={name} className="grid grid-cols-[1fr_auto]">
                {name} <span className="font-semibold">{number(daily)}</span>
                <svg aria-hidden className="col-span-2 mt-1 h-3 w-full">
                  <rect
                    width={`${(100 * daily) / most}%`}
                    height="12"
                    rx="2"
                    className={index === 0 ? "fill-brand" : "fill-edge"}
                  />
                </svg>
              </li>
            ))}
          </ul>
          <p className="text-muted">{t("use.similar", { homes: number(similar.homes) })}</p>
        </>
      )}
    </Card>
  );
}

import { MoreLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { withQuery } from "@/lib/core/urls";
import { ownImpact } from "@/lib/operations/rate-changes/impact";
import { attributesOf } from "@/lib/operations/service/edit";
import type { Words } from "@/lib/platform/i18n/words";
import type { AccountScope } from "@/lib/records/auth/access";

/** What a published change of rates means for this account's own use. */
export function RateChange({
  words,
  scope: { office, account },
}: {
  words: Words;
  scope: AccountScope;
}) {
  const { t, money } = words;
  const impact = !account.closedOn && ownImpact(office, account);
  if (!impact) return null;
  const { effective, bills, nowCents, thenCents } = impact;
  const direction = thenCents > nowCents ? "up" : thenCents < nowCents ? "down" : "same";
  return (
    <Notice title={t("change.title", { date: words.date(effective) })}>
      <p>
        {t("change.yours", {
          bills,
          direction,
          now: money(nowCents),
          then: money(thenCents),
          amount: money(Math.abs(thenCents - nowCents)),
        })}
      </p>
      <MoreLink
        href={withQuery(`/${office.utility.slug}/estimate`, {
          ...attributesOf(office, account),
          rates: "new",
        })}
      >
        {t("change.try")}
      </MoreLink>
    </Notice>
  );
}

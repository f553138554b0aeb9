import { Notice } from "@/components/ui/notice";
import { reconnectBy, reconnectHours } from "@/lib/operations/collections/shutoffs";
import type { Words } from "@/lib/platform/i18n/words";
import type { AccountScope } from "@/lib/records/auth/access";
import { shutoffVerdictOf, type Standing } from "@/lib/records/standing/standing";

/** The gravest of: service is off, it is about to be, or something is past due. */
export function Urgent({
  words,
  scope: { office, account },
  standing,
}: {
  words: Words;
  scope: AccountScope;
  standing: Standing;
}) {
  const { t, money } = words;
  const shutoff = !account.closedOn && standing.shutoff;
  if (shutoff) {
    const by = reconnectBy(office, shutoff);
    const remedy =
      shutoff.ground === "nonpayment"
        ? t("account.shutOffPay", {
            amount: money(shutoff.restoreCents),
            hours: reconnectHours(office),
          })
        : t("account.shutOffCall");
    return (
      <Notice tone={by ? "warn" : "danger"} title={t("account.shutOff")}>
        {by
          ? t("account.reconnectBy", { time: words.moment(by, office.utility.tariff.time_zone) })
          : remedy}
      </Notice>
    );
  }
  if (standing.overdueCents === 0) return null;
  const {
    notice,
    underNotice: { owedCents },
  } = standing;
  const { earliest } = shutoffVerdictOf(office, standing);
  if (!notice?.mailedOn || account.closedOn) {
    return (
      <Notice tone="danger">
        {t("account.overdue", { amount: money(standing.overdueCents) })}
      </Notice>
    );
  }
  return (
    <Notice
      tone="danger"
      title={
        earliest
          ? t("account.noticeTitle", { date: words.date(earliest) })
          : t("account.noticeHeld")
      }
    >
      {t("account.noticeText", { amount: money(owedCents) })}
    </Notice>
  );
}

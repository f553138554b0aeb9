import { MoreLink } from "@/components/ui/link";
import { Facts } from "@/components/ui/lists";
import { Notice } from "@/components/ui/notice";
import { accountById } from "@/lib/accounts/find";
import type { Words } from "@/lib/i18n/words";
import { found } from "@/lib/refusal";
import { answerDeadline, type Application } from "@/lib/requests/applications";
import type { Office } from "@/lib/utilities/office";

interface StatusProps {
  words: Words;
  office: Office;
  application: Application;
}

/** Where an application stands, and what happens next. */
export function ApplicationStatus({ words, office, application }: StatusProps) {
  const { t, date } = words;
  switch (application.status) {
    case "draft":
      return null;
    case "submitted":
      return (
        <Notice title={t("apply.submitted")}>
          <p>
            {t("apply.submittedHelp", {
              sent: date(found(application.submittedOn)),
              deadline: date(answerDeadline(office, application).date),
            })}
          </p>
          <p>{t("apply.keepLink")}</p>
        </Notice>
      );
    case "refused":
      return (
        <Notice tone="danger" title={t("apply.refused")}>
          <p>{t("bill.notes.reason", { reason: application.refusalReason ?? "" })}</p>
          <p>{t("apply.refusedHelp")}</p>
        </Notice>
      );
    case "approved": {
      const account = accountById(office, found(application.accountId));
      return (
        <Notice tone="good" title={t("apply.approved")}>
          <p className="pb-2">{t("apply.approvedHelp", { date: date(account.openedOn) })}</p>
          <Facts
            facts={[
              [t("link.number"), account.number],
              [t("link.code"), account.billCode],
            ]}
          />
          <MoreLink href="/register">{t("signIn.register")}</MoreLink>
        </Notice>
      );
    }
  }
}

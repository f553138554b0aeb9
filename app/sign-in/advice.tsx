import { PhoneLink } from "@/app/office-phone";
import { Card, Disclosure } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";

/** For someone who lacks what the page asks for: a bill, or an email address. */
export function Advice({ words: { t }, office }: { words: Words; office?: Office }) {
  const phone = office?.utility.phone;
  const call = phone && <PhoneLink phone={phone}>{t("site.call", { phone })}</PhoneLink>;
  return (
    <Card>
      <div className="-my-2 divide-y">
        <Disclosure summary={t("advice.lostBill")}>
          <p>{t("advice.lostBillHelp")}</p>
          {call}
        </Disclosure>
        <Disclosure summary={t("advice.noEmail")}>
          <p>{t("advice.noEmailHelp")}</p>
          <div className="flex flex-col items-start">
            {office && (
              <MoreLink href={`/${office.utility.slug}/pay`}>{t("advice.withoutSignIn")}</MoreLink>
            )}
            {call}
          </div>
        </Disclosure>
      </div>
    </Card>
  );
}

import { getWords, titled } from "@/app/_doors/language";
import { queryOf } from "@/app/_doors/params";
import { publicOffice } from "@/app/_doors/public";
import { FeeList } from "@/components/rates/fee-list";
import { MonthlyCharges } from "@/components/rates/monthly-charges";
import { ServiceRules } from "@/components/rates/service-rules";
import { Card, Page } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { upcomingVersion } from "@/lib/operations/rate-changes/impact";
import { choiceName } from "@/lib/platform/i18n/choices";
import { plainRules } from "@/lib/platform/i18n/rules";
import { acceptedPayments } from "@/lib/platform/office/office";
import { isPlaceholder } from "@/lib/rates/tariff/blank";

export const generateMetadata = titled((t) => t("rates.title"));

export default async function RatesPage({ params, searchParams }: PageProps<"/[utility]/rates">) {
  const office = await publicOffice(params);
  const words = await getWords(office);
  const { t } = words;
  const upcoming = upcomingVersion(office);
  const version = ((await queryOf(searchParams)).rates === "new" && upcoming) || office.version;
  const { tariff } = office.utility;
  const unpriced = Object.keys(version.refused).map((name) => choiceName(words, "class", name));
  if (isPlaceholder(version))
    return <Page title={t("rates.title")} lead={t("estimate.unpriced")} />;
  const feeGroups = [
    { id: "connectionFees", fees: version.fees.filter((fee) => fee.quoted_for.length > 0) },
    { id: "otherFees", fees: version.fees.filter((fee) => fee.quoted_for.length === 0) },
  ] as const;
  const filled = feeGroups.filter(({ fees }) => fees.length > 0);

  return (
    <Page
      title={t("rates.title")}
      lead={t(version === upcoming ? "rates.upcomingLead" : "rates.lead", {
        date: words.date(version.effective),
      })}
    >
      <p className="flex flex-wrap gap-x-6">
        {[...filled.map(({ id }) => id), "rules" as const].map((id) => (
          <MoreLink key={id} href={`#${id}`}>
            {t(`rates.${id}`)}
          </MoreLink>
        ))}
      </p>
      {upcoming && (
        <Notice title={t("rates.upcoming", { date: words.date(upcoming.effective) })}>
          <MoreLink href={version === upcoming ? "?" : "?rates=new"}>
            {t(version === upcoming ? "rates.seeCurrent" : "rates.seeUpcoming")}
          </MoreLink>
        </Notice>
      )}
      {unpriced.length > 0 && (
        <Notice tone="warn">{t("rates.unpriced", { classes: words.all(unpriced) })}</Notice>
      )}
      <MonthlyCharges words={words} tariff={tariff} version={version} />
      <div className="grid items-start gap-5 md:grid-cols-2">
        {filled.map(({ id, fees }) => (
          <Card key={id} id={id} title={t(`rates.${id}`)}>
            <FeeList words={words} tariff={tariff} fees={fees} />
          </Card>
        ))}
      </div>
      <ServiceRules
        words={words}
        rules={plainRules(words, tariff, version, acceptedPayments(office))}
      />
    </Page>
  );
}

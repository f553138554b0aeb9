import { getWords, titled } from "@/app/_doors/language";
import { publicOffice } from "@/app/_doors/public";
import { AdvisoryNotice, OpenAdvisories } from "@/components/advisories/advisory-notice";
import { WateringToday } from "@/components/advisories/watering-today";
import { Card, Page } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { endedLately, openAdvisories } from "@/lib/operations/advisories/advisories";

export const generateMetadata = titled((t) => t("status.title"));

export default async function StatusPage({ params }: PageProps<"/[utility]/status">) {
  const office = await publicOffice(params);
  const words = await getWords(office);
  const { t } = words;
  const { slug, phone } = office.utility;
  const recent = endedLately(office, 60);
  return (
    <Page narrow title={t("status.title")} lead={phone && t("status.report", { phone })}>
      {openAdvisories(office).length === 0 && <Notice tone="good" title={t("status.allWell")} />}
      <OpenAdvisories words={words} office={office} />
      <WateringToday words={words} office={office} place={{}} href={`/${slug}/watering`} />
      <p className="text-muted">
        {t("status.credit", { hours: office.version.policies.outages.credit_after_hours })}
      </p>
      {recent.length > 0 && (
        <Card title={t("status.recent")}>
          {recent.map((advisory) => (
            <AdvisoryNotice key={advisory.id} words={words} office={office} advisory={advisory} />
          ))}
        </Card>
      )}
    </Page>
  );
}

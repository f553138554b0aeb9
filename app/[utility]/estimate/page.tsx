import { getWords, titled } from "@/app/_doors/language";
import { queryOf } from "@/app/_doors/params";
import { publicOffice } from "@/app/_doors/public";
import { Estimator } from "@/components/estimate/estimator";
import { Page } from "@/components/ui/layout";
import { upcomingVersion } from "@/lib/operations/rate-changes/impact";
import { browserMessages } from "@/lib/platform/i18n/browser-messages";
import { usualAnswers } from "@/lib/rates/questions";
import type { Version } from "@/lib/rates/tariff/schema";
import { gallonsAsUse } from "@/lib/rates/terms/units";

export const generateMetadata = titled((t) => t("estimate.title"));

const OPENING_GALLONS = 5000;

/** The browser needs the monthly charges and no more. */
const forBrowser = (version: Version) => ({
  ...version,
  fees: [],
  clauses: [],
  rules: [],
  notes: version.notes.filter((note) => note.holds),
});

export default async function EstimatePage({
  params,
  searchParams,
}: PageProps<"/[utility]/estimate">) {
  const office = await publicOffice(params);
  const { utility, version } = office;
  const upcoming = upcomingVersion(office);
  const { t, locale } = await getWords();

  const initial = {
    usage: gallonsAsUse(utility.tariff, OPENING_GALLONS),
    ...usualAnswers(utility.tariff, version),
    ...(await queryOf(searchParams)),
  };
  return (
    <Page title={t("estimate.title")} lead={t(upcoming ? "estimate.leadEither" : "estimate.lead")}>
      <Estimator
        locale={locale}
        messages={browserMessages(locale)}
        tariff={{ ...utility.tariff, versions: [] }}
        version={forBrowser(version)}
        upcoming={upcoming && forBrowser(upcoming)}
        initial={initial}
      />
    </Page>
  );
}

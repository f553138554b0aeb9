import { getWords, titled } from "@/app/_doors/language";
import { queryOf } from "@/app/_doors/params";
import { publicOffice } from "@/app/_doors/public";
import { Estimator } from "@/components/estimate/estimator";
import { Page } from "@/components/ui/layout";
import { MESSAGES } from "@/lib/i18n/catalogs";
import { usualAnswers } from "@/lib/rates/inputs";

export const generateMetadata = titled((t) => t("estimate.title"));

const OPENING_USAGE = "5000";

export default async function EstimatePage({
  params,
  searchParams,
}: PageProps<"/[utility]/estimate">) {
  const { utility, version } = await publicOffice(params);
  const { t, locale } = await getWords();
  const { site, choice, problem, line, estimate } = MESSAGES[locale];
  const initial = {
    usage: OPENING_USAGE,
    ...usualAnswers(utility.tariff, version),
    ...(await queryOf(searchParams)),
  };
  // The browser needs the monthly charges and no more.
  const notes = version.notes.filter((note) => note.holds);
  return (
    <Page title={t("estimate.title")} lead={t("estimate.lead")}>
      <Estimator
        locale={locale}
        messages={{ site, choice, problem, line, estimate }}
        tariff={{ ...utility.tariff, versions: [] }}
        version={{ ...version, fees: [], clauses: [], rules: [], notes }}
        initial={initial}
      />
    </Page>
  );
}

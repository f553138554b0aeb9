import { ownUrl } from "@/app/_doors/client";
import { getWords, titled } from "@/app/_doors/language";
import { queryOf } from "@/app/_doors/params";
import { publicOffice } from "@/app/_doors/public";
import { WateringPage } from "@/components/advisories/watering-page";

export const generateMetadata = titled((t) => t("watering.title"));

export default async function PublicWatering({
  params,
  searchParams,
}: PageProps<"/[utility]/watering">) {
  const office = await publicOffice(params);
  return (
    <WateringPage
      words={await getWords(office)}
      office={office}
      feedUrl={await ownUrl(office, `/${office.utility.slug}/watering/calendar.ics`)}
      query={await queryOf(searchParams)}
    />
  );
}

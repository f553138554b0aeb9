import { ownUrl } from "@/app/_doors/client";
import { getWords, titled } from "@/app/_doors/language";
import { queryOf } from "@/app/_doors/params";
import { ownAccount } from "@/app/_doors/resident";
import { WateringPage } from "@/components/advisories/watering-page";

export const generateMetadata = titled((t) => t("watering.title"));

export default async function AccountWatering({
  params,
  searchParams,
}: PageProps<"/account/[account]/watering">) {
  const { office, account, access } = await ownAccount(params, "view");
  return (
    <WateringPage
      words={await getWords(office)}
      office={office}
      feedUrl={await ownUrl(office, `/${office.utility.slug}/watering/calendar.ics`)}
      account={account}
      mayAsk={access === "holder"}
      query={await queryOf(searchParams)}
    />
  );
}

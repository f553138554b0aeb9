import {
  BookOpenText,
  Calculator,
  Construction,
  HousePlus,
  ReceiptText,
  Sprout,
  Wallet,
} from "lucide-react";
import { getWords } from "@/app/_doors/language";
import { publicOffice } from "@/app/_doors/public";
import { currentUser } from "@/app/_doors/session";
import { OpenAdvisories } from "@/components/advisories/advisory-notice";
import { WateringToday } from "@/components/advisories/watering-today";
import { SampleBills } from "@/components/rates/sample-bills";
import { Contact } from "@/components/site/contact";
import { Tile, Tiles } from "@/components/site/tile";
import { Card, Page } from "@/components/ui/layout";
import { rationingPlan } from "@/lib/operations/advisories/rationing";
import { onlineMethods } from "@/lib/operations/payments/online";
import { servicesLine } from "@/lib/platform/i18n/choices";
import { destinationOf, withJourney } from "@/lib/records/auth/journey";

export default async function UtilityHome({ params }: PageProps<"/[utility]">) {
  const office = await publicOffice(params);
  const { utility, version } = office;
  const words = await getWords(office);
  const { t } = words;
  const home = `/${utility.slug}`;
  const user = await currentUser();
  const journey = { utility: utility.slug, next: "/account" };
  const myBill = user ? destinationOf(office, user, journey) : withJourney("/sign-in", journey);
  const pay = onlineMethods(office).length > 0 ? "pay" : "howToPay";
  return (
    <Page title={utility.tariff.name} lead={servicesLine(words, utility.tariff, version)}>
      <OpenAdvisories words={words} office={office} />
      <WateringToday words={words} office={office} place={{}} href={`${home}/watering`} />
      <Tiles>
        <Tile href={myBill} icon={ReceiptText} title={t("utility.seeBill")}>
          {t("utility.seeBillHelp")}
        </Tile>
        <Tile href={`${home}/pay`} icon={Wallet} title={t(`utility.${pay}`)}>
          {t("utility.payHelp")}
        </Tile>
        <Tile href={`${home}/estimate`} icon={Calculator} title={t("utility.estimateBill")}>
          {t("utility.estimateBillHelp")}
        </Tile>
        <Tile href={`${home}/apply`} icon={HousePlus} title={t("utility.applyForService")}>
          {t("utility.applyForServiceHelp")}
        </Tile>
        <Tile href={`${home}/rates`} icon={BookOpenText} title={t("utility.readRates")}>
          {t("utility.readRatesHelp")}
        </Tile>
        <Tile href={`${home}/status`} icon={Construction} title={t("status.title")}>
          {t("status.help")}
        </Tile>
        {rationingPlan(office) && (
          <Tile href={`${home}/watering`} icon={Sprout} title={t("watering.title")}>
            {t("watering.help")}
          </Tile>
        )}
      </Tiles>
      <div className="grid gap-3 sm:grid-cols-2">
        <SampleBills
          words={words}
          tariff={utility.tariff}
          version={version}
          estimator={`${home}/estimate`}
        />
        <Card title={t("utility.contact")}>
          <Contact words={words} utility={utility} />
        </Card>
      </div>
    </Page>
  );
}

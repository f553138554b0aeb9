import { Droplets, Waves } from "lucide-react";
import { redirect } from "next/navigation";
import { Tile, Tiles } from "@/components/site/tile";
import { Empty, Page } from "@/components/ui/layout";
import { isDemo } from "@/lib/platform/host/host";
import { servicesLine } from "@/lib/platform/i18n/choices";
import { allOffices } from "@/lib/platform/office/office";
import { servicesOf } from "@/lib/rates/versions";
import { getWords } from "./_doors/language";
import { visitorHost } from "./_doors/public";
import { DemoSignIn } from "./demo-sign-in";
import { Shell } from "./shell";

export default async function FrontPage() {
  const [host, words] = [await visitorHost(), await getWords()];
  const { t } = words;
  const offices = allOffices(host);
  if (offices.length === 1) redirect(`/${offices[0]?.utility.slug}`);

  return (
    <Shell>
      <Page title={t("front.title")} lead={t("front.lead")}>
        {isDemo(host) && <DemoSignIn words={words} />}
        <h2 className="pt-2 text-lg font-semibold">{t("front.choose")}</h2>
        {offices.length === 0 && <Empty>{t("front.none")}</Empty>}
        <Tiles>
          {offices.map(({ utility, version }) => (
            <Tile
              key={utility.slug}
              href={`/${utility.slug}`}
              icon={servicesOf(version).includes("water") ? Droplets : Waves}
              title={utility.name}
            >
              {servicesLine(words, utility.tariff, version)}
            </Tile>
          ))}
        </Tiles>
      </Page>
    </Shell>
  );
}

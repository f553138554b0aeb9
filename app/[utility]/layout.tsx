import type { Metadata } from "next";
import { getWords } from "@/app/_doors/language";
import { publicOffice } from "@/app/_doors/public";
import { Shell } from "@/components/site/shell";

export async function generateMetadata({ params }: LayoutProps<"/[utility]">): Promise<Metadata> {
  const { name } = (await publicOffice(params)).utility;
  return { title: { absolute: name, template: `%s · ${name}` } };
}

export default async function UtilityLayout({ params, children }: LayoutProps<"/[utility]">) {
  const { utility } = await publicOffice(params);
  const { t } = await getWords();
  const home = `/${utility.slug}`;
  const tabs = [
    { href: home, label: t("utility.home"), exact: true },
    { href: `${home}/rates`, label: t("utility.rates") },
    { href: `${home}/estimate`, label: t("utility.estimate") },
    { href: `${home}/apply`, label: t("utility.apply") },
  ];
  return (
    <Shell name={utility.name} home={home} tabs={tabs}>
      {children}
    </Shell>
  );
}

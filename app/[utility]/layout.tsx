import type { Metadata } from "next";
import { getWords } from "@/app/_doors/language";
import { publicOffice, visitorHost } from "@/app/_doors/public";
import { Shell } from "@/app/shell";
import { allOffices } from "@/lib/platform/office/office";

export async function generateMetadata({ params }: LayoutProps<"/[utility]">): Promise<Metadata> {
  const { utility: slug } = await params;
  // Not `publicOffice`: if this threw too, the not-found page would be left without a title.
  const name = allOffices(await visitorHost()).find(({ utility }) => utility.slug === slug)?.utility
    .name;
  return name ? { title: { absolute: name, template: `%s · ${name}` } } : {};
}

export default async function UtilityLayout({ params, children }: LayoutProps<"/[utility]">) {
  const office = await publicOffice(params);
  const { t } = await getWords();
  const home = `/${office.utility.slug}`;
  const tabs = [
    { href: home, label: t("utility.home"), exact: true },
    { href: `${home}/rates`, label: t("utility.rates") },
    { href: `${home}/estimate`, label: t("utility.estimate") },
    { href: `${home}/apply`, label: t("utility.apply") },
  ];
  return (
    <Shell office={office} tabs={tabs}>
      {children}
    </Shell>
  );
}

import { getWords } from "@/app/_doors/language";
import { ownAccount } from "@/app/_doors/resident";
import { Shell } from "@/app/shell";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";

export default async function AccountLayout({
  params,
  children,
}: LayoutProps<"/account/[account]">) {
  const { office, account, access, needsReview } = await ownAccount(params, "view");
  const { t } = await getWords();
  const base = `/account/${account.id}`;
  const tabs = [
    { href: base, label: t("account.overview"), exact: true },
    { href: `${base}/bills`, label: t("account.bills") },
    { href: `${base}/use`, label: t("account.use") },
    ...(access === "holder" ? [{ href: `${base}/requests`, label: t("account.requests") }] : []),
    { href: `${base}/settings`, label: t("settings.tab") },
  ];
  return (
    <Shell inAccount office={office} tabs={tabs}>
      {needsReview && (
        <div className="mb-5 print:hidden">
          <Notice>
            <Link href={`${base}/settings#people`} className="font-medium link">
              {t("access.review")}
            </Link>
          </Notice>
        </div>
      )}
      {children}
    </Shell>
  );
}

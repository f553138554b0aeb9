import { redirect } from "next/navigation";
import { getWords, titled } from "@/app/_doors/language";
import { signedIn } from "@/app/_doors/resident";
import { Shell } from "@/app/shell";
import { HoldingList } from "@/components/account/holding-list";
import { Page } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { sumCents } from "@/lib/core/numbers";
import { holdingsOf } from "@/lib/operations/collections/holdings";
import { officesOf } from "@/lib/records/auth/access";

export const generateMetadata = titled((t) => t("account.switch"));

/** Someone with one account goes straight to it. A closed one that is settled does not count. */
export default async function AccountsPage() {
  const { host, user } = await signedIn();
  const holdings = holdingsOf(host, user);
  const [first] = holdings;
  if (!first) redirect(officesOf(host, user).length > 0 ? "/staff" : "/account/link");
  const current = holdings.filter(({ position }) => !position.closedOn || position.cents !== 0);
  if (current.length <= 1) redirect(`/account/${(current[0] ?? first).scope.account.id}`);

  const words = await getWords();
  const { t } = words;
  const owedCents = sumCents(
    holdings.map(({ position }) => position).filter(({ cents }) => cents > 0),
  );
  return (
    <Shell inAccount office={first.scope.office}>
      <Page
        narrow
        title={t("account.switch")}
        lead={owedCents > 0 && t("account.totalOwed", { amount: words.money(owedCents) })}
      >
        <HoldingList words={words} holdings={holdings} />
        <MoreLink href="/account/link">{t("account.manage")}</MoreLink>
      </Page>
    </Shell>
  );
}

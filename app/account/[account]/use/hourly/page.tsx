import { Download } from "lucide-react";
import { notFound } from "next/navigation";
import { getWords, titled } from "@/app/_doors/language";
import { queryOf } from "@/app/_doors/params";
import { ownAccount } from "@/app/_doors/resident";
import { FileLink } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Columns, Disclosure, Page } from "@/components/ui/layout";
import { BillSoFarCard, HourlyUse, RunningLeaks } from "@/components/usage/hourly-use";
import { toDollars } from "@/lib/core/numbers";
import { billSoFar } from "@/lib/operations/hourly/bill-so-far";
import type { Words } from "@/lib/platform/i18n/words";
import type { AccountScope } from "@/lib/records/auth/access";
import { watchOf } from "@/lib/records/intervals/leaks";
import { sourcesOf } from "@/lib/records/intervals/use";
import { chooseWatchesAction, explainLeakAction } from "./actions";

export const generateMetadata = titled((t) => t("hourly.title"));

function Watches({
  words: { t },
  scope: { office, account },
}: {
  words: Words;
  scope: AccountScope;
}) {
  const { billLimitCents, normalFlow, awayFrom, awayTo } = watchOf(office, account.id) ?? {};
  const isAway = !!awayTo && awayTo >= office.today;
  return (
    <Card>
      <div className="-my-2">
        <Disclosure summary={t("hourly.alerts")}>
          <Form action={chooseWatchesAction} hidden={{ account: account.id }}>
            <TextField
              name="billLimitCents"
              label={t("hourly.billAlert")}
              hint={t("hourly.billAlertHint")}
              inputMode="decimal"
              defaultValue={billLimitCents ? toDollars(billLimitCents) : ""}
            />
            <TextField
              name="awayFrom"
              type="date"
              label={t("hourly.awayFrom")}
              hint={t("hourly.awayHint")}
              defaultValue={(isAway && awayFrom) || ""}
            />
            <TextField
              name="awayTo"
              type="date"
              label={t("hourly.awayTo")}
              defaultValue={isAway ? awayTo : ""}
            />
            <TextField
              name="normalFlow"
              label={t("hourly.normalFlow")}
              hint={t("hourly.normalFlowHint")}
              inputMode="decimal"
              defaultValue={normalFlow ?? ""}
            />
            <Submit>{t("settings.save")}</Submit>
          </Form>
        </Disclosure>
      </div>
    </Card>
  );
}

export default async function HourlyPage({
  params,
  searchParams,
}: PageProps<"/account/[account]/use/hourly">) {
  const scope = await ownAccount(params, "view");
  const { office, account } = scope;
  const sources = sourcesOf(office, account);
  if (sources.length === 0) notFound();
  const words = await getWords(office);
  const { t } = words;
  const query = await queryOf(searchParams);
  const isHolder = scope.access === "holder" && !account.closedOn;
  const base = `/account/${account.id}/use`;
  const soFar = query.view !== "year" && billSoFar(office, account, sources);
  return (
    <Page back={{ href: base, label: t("account.use") }} title={t("hourly.title")}>
      <RunningLeaks words={words} office={office} account={account}>
        {({ id }) => (
          <>
            <Disclosure summary={t("use.leakTitle")}>
              <p>{t("use.leakCheck")}</p>
            </Disclosure>
            {isHolder && (
              <Form action={explainLeakAction} hidden={{ account: account.id, alert: id }}>
                <Submit look="secondary">{t("hourly.explain")}</Submit>
              </Form>
            )}
          </>
        )}
      </RunningLeaks>
      <Columns
        main={<HourlyUse words={words} office={office} sources={sources} query={query} />}
        side={
          <>
            {soFar && <BillSoFarCard words={words} office={office} soFar={soFar} />}
            {isHolder && <Watches words={words} scope={scope} />}
            <FileLink href={`${base}/hourly/csv`}>
              <Download size={18} /> {t("hourly.download")}
            </FileLink>
          </>
        }
      />
    </Page>
  );
}

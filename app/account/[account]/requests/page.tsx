import { ChevronRight } from "lucide-react";
import { getWords, titled } from "@/app/_doors/language";
import { ownAccount } from "@/app/_doors/resident";
import { RequestList } from "@/components/requests/request-list";
import { Card, Page } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { kindsOpenTo } from "@/lib/operations/requests/kinds";
import { requestsOf } from "@/lib/records/standing/requests";
import { REQUEST_GROUPS, REQUESTS } from "@/lib/rules/requests";

export const generateMetadata = titled((t) => t("request.title"));

export default async function RequestsPage({ params }: PageProps<"/account/[account]/requests">) {
  const { office, account } = await ownAccount(params, "holder");
  const words = await getWords();
  const { t } = words;
  const base = `/account/${account.id}`;
  const made = requestsOf(office, account);
  const offered = kindsOpenTo(office, account);
  const groups = REQUEST_GROUPS.map((group) => ({
    group,
    kinds: offered.filter((kind) => REQUESTS[kind].group === group),
  }));
  return (
    <Page kicker={account.address} title={t("request.title")} lead={t("request.lead")}>
      {made.length > 0 && (
        <Card title={t("request.yours")}>
          <RequestList words={words} office={office} requests={made} base={base} />
        </Card>
      )}
      <div className="grid items-start gap-5 md:grid-cols-2">
        {groups
          .filter(({ kinds }) => kinds.length > 0)
          .map(({ group, kinds }) => (
            <Card key={group} title={t(`request.groups.${group}`)}>
              <ul className="-my-3 divide-y">
                {kinds.map((kind) => (
                  <li key={kind}>
                    <Link
                      href={`${base}/requests/new/${kind}`}
                      className="flex items-center gap-3 py-3"
                    >
                      <span className="min-w-0 flex-1">
                        <span className="block font-medium text-brand">
                          {t(`request.kinds.${kind}.name`)}
                        </span>
                        <span className="block text-muted">{t(`request.kinds.${kind}.help`)}</span>
                      </span>
                      <ChevronRight size={20} className="shrink-0 text-muted" />
                    </Link>
                  </li>
                ))}
              </ul>
            </Card>
          ))}
      </div>
    </Page>
  );
}

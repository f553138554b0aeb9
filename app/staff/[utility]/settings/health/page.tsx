import { ownUrl } from "@/app/_doors/client";
import { officeFor } from "@/app/_doors/staff";
import { Card, Page } from "@/components/ui/layout";
import { Amount, Amounts } from "@/components/ui/lists";
import { Badge } from "@/components/ui/notice";
import { healthChecks } from "@/lib/system/health/checks";
import { monitorPath } from "@/lib/system/health/telling";

export const metadata = { title: "Health" };

const LOOKS = {
  failing: { tone: "danger", label: "Failing" },
  warning: { tone: "warn", label: "Could be better" },
  ok: { tone: "good", label: "Fine" },
} as const;

export default async function HealthPage({
  params,
}: PageProps<"/staff/[utility]/settings/health">) {
  const office = await officeFor("configure", params);
  const order = Object.keys(LOOKS);
  const checks = healthChecks(office).sort(
    (a, b) => order.indexOf(a.status) - order.indexOf(b.status),
  );
  return (
    <Page
      narrow
      title="Health"
      lead="Whatever is failing is also on Today, and is emailed to whoever set Gallonage up."
    >
      <Card>
        <Amounts>
          {checks.map(({ name, status, says, remedy }) => (
            <Amount
              key={name}
              name={name}
              amount={<Badge tone={LOOKS[status].tone}>{LOOKS[status].label}</Badge>}
            >
              <span className="wrap-anywhere">{says}</span>{" "}
              {remedy && (
                <span className="font-medium wrap-anywhere text-ink">
                  {remedy.replaceAll("`", "")}
                </span>
              )}
            </Amount>
          ))}
        </Amounts>
      </Card>
      <Card
        title="For an outside monitor"
        lead="A server that is down cannot email you. Give this address to an uptime service: it answers with an error while any check fails."
      >
        <code className="break-all select-all">{await ownUrl(office, monitorPath(office))}</code>
      </Card>
    </Page>
  );
}

import type { SignedIn } from "@/app/_doors/resident";
import { sessionToken } from "@/app/_doors/session";
import { Form, Submit } from "@/components/ui/form";
import { Card } from "@/components/ui/layout";
import { Amount, Amounts } from "@/components/ui/lists";
import { Badge } from "@/components/ui/notice";
import type { Words } from "@/lib/platform/i18n/words";
import { allOffices } from "@/lib/platform/office/office";
import { sessionsOf } from "@/lib/records/auth/sessions";
import { endSessionAction, signOutEverywhereAction } from "./actions";

export async function Devices({ host, user, words }: SignedIn & { words: Words }) {
  const { t } = words;
  const zone = allOffices(host)[0]?.utility.tariff.time_zone ?? "UTC";
  return (
    <Card title={t("security.devices")}>
      <Amounts>
        {sessionsOf(host, user, await sessionToken()).map(({ id, device, seenAt, isThis }) => (
          <Amount
            key={id}
            name={device ?? t("security.unknownDevice")}
            amount={
              isThis ? (
                <Badge>{t("security.thisDevice")}</Badge>
              ) : (
                <Form action={endSessionAction} hidden={{ session: id }}>
                  <Submit look="quiet">{t("security.endOne")}</Submit>
                </Form>
              )
            }
          >
            {seenAt && t("security.lastUsed", { when: words.moment(seenAt, zone) })}
          </Amount>
        ))}
      </Amounts>
      <Form action={signOutEverywhereAction}>
        <Submit look="secondary">{t("security.signOutAll")}</Submit>
      </Form>
    </Card>
  );
}

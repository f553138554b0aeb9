import { getWords, titled } from "@/app/_doors/language";
import { ownAccount } from "@/app/_doors/resident";
import { CheckboxField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import type { MessageKind } from "@/db/schema";
import { CHANNELS, CHANNELS_OFFERED, MESSAGE_KINDS, wants } from "@/lib/platform/outbox/choices";
import { textNumberOf } from "@/lib/records/accounts/text-numbers";
import { chooseChannelsAction } from "./actions";
import { Texts } from "./texts";

export const generateMetadata = titled((t) => t("messages.title"));

const hasNote = (kind: MessageKind) =>
  kind === "payment_failed" || kind === "shutoff" || kind === "outage";

export default async function MessagesPage({
  params,
}: PageProps<"/account/[account]/settings/messages">) {
  const scope = await ownAccount(params, "holder");
  const { office, account } = scope;
  const words = await getWords();
  const { t } = words;
  const hasTexts = office.utility.settings.twilio !== null;
  const isTexted = hasTexts && textNumberOf(office, account)?.status === "on";
  const offered = CHANNELS.filter((channel) => channel !== "text" || isTexted);
  const choices = (kind: MessageKind) =>
    offered.filter((channel) => ["on", "off"].includes(CHANNELS_OFFERED[kind][channel] ?? ""));
  return (
    <Page
      narrow
      back={{ href: `/account/${account.id}/settings`, label: t("settings.title") }}
      title={t("messages.title")}
      lead={t("messages.lead")}
    >
      {!account.email && <Notice>{t("messages.noEmail")}</Notice>}
      <Card>
        <Form
          key={offered.length}
          action={chooseChannelsAction}
          hidden={{ account: account.id, offered: offered.join() }}
        >
          {MESSAGE_KINDS.map((kind) => (
            <fieldset key={kind}>
              <legend className="font-semibold">{t(`messages.kinds.${kind}`)}</legend>
              {hasNote(kind) && (
                <p className="text-sm text-muted">{t(`messages.always.${kind}`)}</p>
              )}
              <div className="mt-1 flex flex-wrap gap-2">
                {choices(kind).map((channel) => (
                  <CheckboxField
                    key={channel}
                    name={`${kind}.${channel}`}
                    label={t(`messages.channels.${channel}`)}
                    defaultChecked={wants(account, kind, channel)}
                  />
                ))}
              </div>
            </fieldset>
          ))}
          <Submit>{t("settings.save")}</Submit>
        </Form>
      </Card>
      {hasTexts && <Texts words={words} scope={scope} />}
    </Page>
  );
}

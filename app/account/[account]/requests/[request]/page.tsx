import { getWords, titled } from "@/app/_doors/language";
import { idFrom, or404, queryOf } from "@/app/_doors/params";
import { ownAccount } from "@/app/_doors/resident";
import { Documents } from "@/components/requests/documents";
import { EventNotice } from "@/components/requests/events";
import { MoveOut } from "@/components/requests/move-out";
import { RequestAnswers } from "@/components/requests/request-fields";
import { Form, Submit } from "@/components/ui/form";
import { Card, Page } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { withQuery } from "@/lib/core/urls";
import { requestOf } from "@/lib/operations/requests/requests";
import { attributesOf } from "@/lib/operations/service/edit";
import { requestHoldInWords } from "@/lib/output/wording/request-hold";
import { documentsOf } from "@/lib/platform/documents/documents";
import { eventsOf } from "@/lib/platform/timeline/events";
import { withdrawRequestAction } from "../actions";

export const generateMetadata = titled((t) => t("account.requests"));

export default async function RequestPage({
  params,
  searchParams,
}: PageProps<"/account/[account]/requests/[request]">) {
  const scope = await ownAccount(params, "holder");
  const { office, account } = scope;
  const id = idFrom((await params).request);
  const request = or404(() => requestOf(office, account, id));
  const words = await getWords();
  const { t } = words;
  const { kind } = request;
  const isWaiting = request.status === "open";
  const base = `/account/${account.id}`;
  const subject = { accountId: account.id, requestId: id };
  const [latest] = eventsOf(office, subject);
  const { problem } = await queryOf(searchParams);
  const hold = requestHoldInWords(words, office, request);
  const upload = {
    action: `${base}/requests/${id}/documents`,
    help: t("request.documentsHelp", { kind }),
    problem,
  };
  return (
    <Page
      narrow
      back={{ href: `${base}/requests`, label: t("account.requests") }}
      title={t(`request.kinds.${kind}.name`)}
    >
      {latest && <EventNotice words={words} event={latest} base={base} />}
      {hold && (
        <Notice tone={hold.isHeld ? "good" : "warn"} title={hold.title}>
          {hold.text}
        </Notice>
      )}
      {isWaiting && kind === "transfer" && (
        <Card>
          <p>{t("request.transferNext")}</p>
          <MoreLink
            href={withQuery(`/${office.utility.slug}/apply`, {
              ...attributesOf(office, account),
              kind,
            })}
          >
            {t("request.transferLink")}
          </MoreLink>
        </Card>
      )}
      <MoveOut words={words} scope={scope} kind={kind} request={request} />
      <RequestAnswers words={words} scope={scope} request={request} />
      <Documents
        words={words}
        documents={documentsOf(office, subject)}
        base={base}
        upload={isWaiting ? upload : undefined}
      />
      {isWaiting && (
        <Form action={withdrawRequestAction} hidden={{ account: account.id, request: id }}>
          <Submit look="secondary">{t("request.withdraw")}</Submit>
        </Form>
      )}
    </Page>
  );
}

import { notFound } from "next/navigation";
import { Form, Submit } from "@/components/ui/form";
import type { FormAction } from "@/components/ui/form-state";
import { Card, Page } from "@/components/ui/layout";
import { secretToken } from "@/lib/core/codes";
import { requestFee } from "@/lib/operations/billing/request-fees";
import { kindsOpenTo } from "@/lib/operations/requests/kinds";
import type { Words } from "@/lib/platform/i18n/words";
import type { AccountScope } from "@/lib/records/auth/access";
import { MoveOut } from "./move-out";
import { RequestCost } from "./request-cost";
import { RequestFields } from "./request-fields";

interface NewRequestPageProps {
  words: Words;
  scope: AccountScope;
  asked: string | undefined;
  /** The id of the bill to start with, where the request asks for one. */
  bill?: string;
  action: FormAction;
  back: { href: string; label: string };
}

/** The fee, then the questions. Staff who take a request by phone see the same. */
export function NewRequestPage({ words, scope, asked, bill, action, back }: NewRequestPageProps) {
  const { t } = words;
  const { office, account } = scope;
  const kind = kindsOpenTo(office, account).find((kind) => kind === asked) ?? notFound();
  const hidden = { utility: office.utility.slug, account: account.id, kind, key: secretToken() };
  return (
    <Page
      narrow
      back={back}
      title={t(`request.kinds.${kind}.name`)}
      lead={t(`request.kinds.${kind}.help`)}
    >
      <RequestCost words={words} fee={requestFee(office, account, kind)} />
      <MoveOut words={words} scope={scope} kind={kind} />
      <Card>
        <Form action={action} hidden={hidden}>
          <RequestFields words={words} scope={scope} kind={kind} bill={bill} />
          <Submit>{t("request.send")}</Submit>
        </Form>
      </Card>
    </Page>
  );
}

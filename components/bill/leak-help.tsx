import { mayAskFor } from "@/components/account/position";
import { Card, Disclosure } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { withQuery } from "@/lib/core/urls";
import type { Statement } from "@/lib/operations/billing/statement";
import type { Words } from "@/lib/platform/i18n/words";
import type { AccountScope } from "@/lib/records/auth/access";

interface LeakHelpProps {
  words: Words;
  scope: AccountScope;
  statement: Statement;
}

/** For a bill far above the usual: how to check, and each thing that the office can do about it. */
export function LeakHelp({ words, scope, statement: { bill, leak } }: LeakHelpProps) {
  if (!leak || bill.canceledOn) return null;
  const { t, number } = words;
  const { account, access } = scope;
  const kinds = (["leak_adjustment", "dispute", "payment_plan"] as const).filter((kind) =>
    mayAskFor(scope, kind),
  );
  return (
    <Card>
      <Notice tone="warn" title={t("bill.leak.title")}>
        <p>{t("bill.leak.text", { now: number(leak.now), usual: number(leak.usual) })}</p>
      </Notice>
      <div className="-my-2">
        <Disclosure summary={t("use.leakTitle")}>
          <p>{t("use.leakCheck")}</p>
        </Disclosure>
        <ul>
          {kinds.map((kind) => (
            <li key={kind}>
              <MoreLink
                href={withQuery(`/account/${account.id}/requests/new/${kind}`, {
                  bill: kind === "payment_plan" ? undefined : bill.id,
                })}
              >
                {kind === "payment_plan" ? t("account.askPlan") : t(`request.kinds.${kind}.name`)}
              </MoreLink>
            </li>
          ))}
        </ul>
      </div>
      {access && access !== "holder" && <p className="text-muted">{t("bill.leak.askHolder")}</p>}
    </Card>
  );
}

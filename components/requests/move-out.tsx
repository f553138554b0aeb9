import { Card } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { moveOutSteps } from "@/lib/output/wording/move-out";
import type { Words } from "@/lib/platform/i18n/words";
import type { AccountScope } from "@/lib/records/auth/access";
import type { ServiceRequest } from "@/lib/records/standing/requests";
import type { RequestKind } from "@/lib/rules/requests";

interface MoveOutProps {
  words: Words;
  scope: AccountScope;
  kind: RequestKind;
  request?: ServiceRequest;
}

/** What follows a request to leave. Other requests, and one that was called off, show nothing. */
export function MoveOut({ words, scope: { office, account }, kind, request }: MoveOutProps) {
  if (kind !== "move_out" && kind !== "transfer") return null;
  if (request?.status === "withdrawn" || request?.status === "declined") return null;
  return (
    <Card title={words.t("request.move.title")}>
      <ol className="list-decimal space-y-3 pl-6 marker:font-semibold">
        {moveOutSteps({ words, office, account, kind, request }).map(({ title, text, link }) => (
          <li key={title}>
            <h3 className="font-semibold">{title}</h3>
            <p>{text}</p>
            {link && <MoreLink href={link.href}>{link.label}</MoreLink>}
          </li>
        ))}
      </ol>
    </Card>
  );
}

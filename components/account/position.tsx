// An account's position on a page.
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { kindsOpenTo } from "@/lib/operations/requests/kinds";
import {
  alertsOf,
  balanceInWords,
  dueSentences,
  isLeftToAutopay,
  type Alert,
} from "@/lib/output/wording/position";
import type { Words } from "@/lib/platform/i18n/words";
import type { AccountScope } from "@/lib/records/auth/access";
import { requestsOf } from "@/lib/records/standing/requests";
import type { Position } from "@/lib/rules/position";
import type { RequestKind } from "@/lib/rules/requests";

interface Shown {
  words: Words;
  position: Position;
}

export function Alerts({ alerts }: { alerts: Alert[] }) {
  return alerts.map(({ tone, title, text }) => (
    <Notice key={title} tone={tone} title={title}>
      {text.length > 0 && <p>{text.join(" ")}</p>}
    </Notice>
  ));
}

export function Dues({ words, position }: Shown) {
  return dueSentences(words, position).map((sentence, at) => (
    <p
      key={sentence}
      className={
        at > 0 ? "" : position.overdueCents > 0 ? "font-semibold text-danger" : "font-medium"
      }
    >
      {sentence}
    </p>
  ));
}

/** The balance, when it is due, and whatever threatens or protects service. */
export function PositionView({ words, position, scope }: Shown & { scope: AccountScope }) {
  const { name, amount } = balanceInWords(words, position);
  return (
    <>
      <div>
        <h2 className="text-muted">{name}</h2>
        <p className="mb-1 text-5xl font-semibold tracking-tight" data-testid="balance">
          {amount}
        </p>
        <Dues words={words} position={position} />
      </div>
      <Alerts
        alerts={alertsOf(words, scope.office, position, { isHolder: scope.access === "holder" })}
      />
    </>
  );
}

/** Nothing for staff, or for someone who may only look. */
export function PayButton({
  words,
  position,
  scope: { account, access },
}: Shown & { scope: AccountScope }) {
  if (!access || access === "view" || position.cents <= 0) return null;
  return (
    <ButtonLink
      look={isLeftToAutopay(position) ? "secondary" : "primary"}
      href={`/account/${account.id}/pay`}
    >
      {words.t("account.pay")}
    </ButtonLink>
  );
}

/** Whether this reader may ask for something now: it is open to the account, and none is waiting. */
export function mayAskFor({ office, account, access }: AccountScope, kind: RequestKind): boolean {
  return (
    access === "holder" &&
    kindsOpenTo(office, account).includes(kind) &&
    !requestsOf(office, account).some(
      (request) => request.kind === kind && request.status === "open",
    )
  );
}

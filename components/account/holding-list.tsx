import { Card } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import type { Holding } from "@/lib/operations/collections/holdings";
import { alertsOf, balanceInWords } from "@/lib/output/wording/position";
import type { Words } from "@/lib/platform/i18n/words";
import { Alerts, Dues, PayButton } from "./position";

export function HoldingList({ words, holdings }: { words: Words; holdings: Holding[] }) {
  const isOneUtility = new Set(holdings.map(({ scope }) => scope.office.utility.id)).size === 1;
  return (
    <ul className="space-y-3">
      {holdings.map(({ scope, position }) => {
        const { office, account, access } = scope;
        const { name, amount } = balanceInWords(words, position);
        return (
          <li key={account.id}>
            <Card>
              <div className="flex justify-between gap-3">
                <div className="-mt-2.5 min-w-0">
                  <h2>
                    <MoreLink href={`/account/${account.id}`}>{account.address}</MoreLink>
                  </h2>
                  <p className="-mt-1.5 text-muted">
                    {words.t("account.number", { number: account.number })}
                    {!isOneUtility && ` · ${office.utility.name}`}
                  </p>
                </div>
                <p className="shrink-0 text-right">
                  <span className="block text-xl font-semibold">{amount}</span>
                  <span className="text-sm text-muted">{name}</span>
                </p>
              </div>
              <div className="empty:hidden">
                <Dues words={words} position={position} />
              </div>
              <Alerts
                alerts={alertsOf(words, office, position, { isHolder: access === "holder" })}
              />
              <div className="grid empty:hidden">
                <PayButton words={words} position={position} scope={scope} />
              </div>
            </Card>
          </li>
        );
      })}
    </ul>
  );
}

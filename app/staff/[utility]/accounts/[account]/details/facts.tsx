import { Card } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Facts, type Fact } from "@/components/ui/lists";
import { LANGUAGE_NAMES } from "@/lib/core/locales";
import { staffPath } from "@/lib/core/urls";
import { allowsDisclosure } from "@/lib/operations/requests/requests";
import { english } from "@/lib/platform/i18n/catalogs";
import { attributeName, choiceName, serviceNames } from "@/lib/platform/i18n/choices";
import { takes } from "@/lib/rates/terms/use";
import { servicesOf } from "@/lib/rates/versions";
import { accountsAt } from "@/lib/records/accounts/find";
import { termsOn } from "@/lib/records/accounts/terms";
import type { AccountScope } from "@/lib/records/auth/access";
import { requestsOf } from "@/lib/records/standing/requests";
import { datedChanges } from "../service-tasks";

const { shortDate } = english;

export const spanOfDays = (from: string, to: string | null) =>
  `${shortDate(from)} to ${to ? shortDate(to) : "now"}`;

export function Details({ scope }: { scope: AccountScope }) {
  const { office, account } = scope;
  const terms = termsOn(account, office.today);
  const offered = servicesOf(office.version);
  const others = accountsAt(office, account.locationId).filter(({ id }) => id !== account.id);
  const attributes = Object.entries({ class: account.class, ...terms.attributes })
    .filter(([, value]) => value)
    .map(([name, value]): Fact => [
      attributeName(english, office.utility.tariff, name),
      choiceName(english, name, value),
    ]);
  return (
    <Card title="Details">
      <Facts
        facts={[
          ["Phone", account.phone],
          ["Email", account.email],
          ["Mailing address", account.mailingAddress],
          [
            "Bills go to a renter",
            account.renter && `${account.renter.name}, ${account.renter.address}`,
          ],
          [
            "Public requests",
            allowsDisclosure(requestsOf(office, account)) ? "May disclose" : "Keep private",
          ],
          [
            "Bills",
            `${account.paperless ? "By email" : "On paper"}, in ${LANGUAGE_NAMES[account.language]}`,
          ],
          [
            "Services",
            offered.length > 1 &&
              serviceNames(
                english,
                offered.filter((service) => takes(terms, service)),
              ),
          ],
          ...attributes,
          ...datedChanges(scope).map(({ on, what }): Fact => [`From ${shortDate(on)}`, what]),
          ["Route", account.route],
          ["Service", !account.isPending && spanOfDays(account.openedOn, account.closedOn)],
          ...others.map(({ id, name, openedOn, closedOn }): Fact => [
            `Here ${spanOfDays(openedOn, closedOn)}`,
            <Link key={id} href={staffPath(office, "accounts", id)} className="link">
              {name}
            </Link>,
          ]),
        ]}
      />
    </Card>
  );
}

import { Card, Disclosure } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Facts, type Fact } from "@/components/ui/lists";
import { Table } from "@/components/ui/table";
import { LANGUAGE_NAMES } from "@/lib/core/locales";
import { staffPath } from "@/lib/core/urls";
import { allowsDisclosure } from "@/lib/operations/requests/requests";
import { english } from "@/lib/platform/i18n/catalogs";
import { attributeName, choiceName } from "@/lib/platform/i18n/choices";
import { accountsAt } from "@/lib/records/accounts/find";
import type { AccountScope } from "@/lib/records/auth/access";
import type { Placement } from "@/lib/records/meters/placements";
import type { Read } from "@/lib/records/meters/reads";
import { requestsOf } from "@/lib/records/standing/requests";

const { number, shortDate } = english;
const span = (from: string, to: string | null) =>
  `${shortDate(from)} to ${to ? shortDate(to) : "now"}`;

export function Details({ scope: { office, account } }: { scope: AccountScope }) {
  const others = accountsAt(office, account.locationId).filter(({ id }) => id !== account.id);
  const attributes = Object.entries({ class: account.class, ...account.attributes }).map(
    ([name, value]): Fact => [
      attributeName(english, office.utility.tariff, name),
      choiceName(english, name, value),
    ],
  );
  return (
    <Card title="Details">
      <Facts
        facts={[
          ["Bill code", account.billCode],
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
          ...attributes,
          ["Route", account.route],
          ["Service", !account.isPending && span(account.openedOn, account.closedOn)],
          ...others.map(({ id, name, openedOn, closedOn }): Fact => [
            `Here ${span(openedOn, closedOn)}`,
            <Link key={id} href={staffPath(office, "accounts", id)} className="link">
              {name}
            </Link>,
          ]),
        ]}
      />
    </Card>
  );
}

export function MeterHistory({ meters, reads }: { meters: Placement[]; reads: Read[] }) {
  return (
    <Card title="Meters">
      <Table
        caption="Meters at this location"
        rows={meters.toReversed()}
        columns={[
          { heading: "Serial", cell: ({ serial }) => serial ?? "Not recorded" },
          { heading: "Size", cell: ({ size }) => choiceName(english, "meter_size", size) },
          { heading: "Here", cell: ({ setOn, removedOn }) => span(setOn, removedOn) },
          { heading: "Multiplier", numeric: true, cell: ({ multiplier }) => number(multiplier) },
        ]}
      />
      {reads.length > 0 && (
        <Disclosure summary="Every read">
          <Facts
            facts={reads.map(({ date, reading, disregarded }) => [
              shortDate(date),
              `${number(reading)}${disregarded ? " (set aside)" : ""}`,
            ])}
          />
        </Disclosure>
      )}
    </Card>
  );
}

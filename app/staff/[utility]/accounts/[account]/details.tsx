import { AccountTask } from "@/components/staff/office-form";
import { NoteField } from "@/components/ui/fields";
import { Card, Disclosure } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Facts, type Fact } from "@/components/ui/lists";
import { Table } from "@/components/ui/table";
import { mustExist } from "@/lib/core/invariant";
import { LANGUAGE_NAMES } from "@/lib/core/locales";
import { staffPath } from "@/lib/core/urls";
import { allowsDisclosure } from "@/lib/operations/requests/requests";
import { english } from "@/lib/platform/i18n/catalogs";
import { attributeName, choiceName, serviceNames } from "@/lib/platform/i18n/choices";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import { takes } from "@/lib/rates/terms/use";
import { servicesOf } from "@/lib/rates/versions";
import { accountsAt } from "@/lib/records/accounts/find";
import { termsOn } from "@/lib/records/accounts/terms";
import type { AccountScope } from "@/lib/records/auth/access";
import type { Placement } from "@/lib/records/meters/placements";
import { hasSeveral, meterName } from "@/lib/records/meters/positions";
import type { Read } from "@/lib/records/meters/reads";
import { requestsOf } from "@/lib/records/standing/requests";
import { editNotesAction } from "./account-actions";
import { datedChanges } from "./service-tasks";

const { number, shortDate } = english;
const span = (from: string, to: string | null) =>
  `${shortDate(from)} to ${to ? shortDate(to) : "now"}`;

export function Details({ scope, notes }: { scope: AccountScope; notes?: string | null }) {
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
          ["Service", !account.isPending && span(account.openedOn, account.closedOn)],
          ...others.map(({ id, name, openedOn, closedOn }): Fact => [
            `Here ${span(openedOn, closedOn)}`,
            <Link key={id} href={staffPath(office, "accounts", id)} className="link">
              {name}
            </Link>,
          ]),
        ]}
      />
      <AccountTask
        scope={scope}
        title={notes ? "Edit the notes" : "Add a note"}
        action={editNotesAction}
        submit="Save the notes"
      >
        <NoteField
          name="notes"
          label="Notes"
          hint="Only staff see these."
          defaultValue={notes ?? ""}
        />
      </AccountTask>
    </Card>
  );
}

export function MeterHistory({ meters, reads }: { meters: Placement[]; reads: Read[] }) {
  if (meters.length === 0) return null;
  const isSeveral = hasSeveral(meters);
  const meterOf = ({ placementId }: Read) =>
    meterName(mustExist(meters.find(({ id }) => id === placementId)));
  return (
    <Card title="Meters">
      <Table
        caption="Meters at this location"
        rows={meters.toReversed()}
        columns={[
          { heading: "Serial", cell: ({ serial }) => serial ?? "Not recorded" },
          ...(isSeveral
            ? [{ heading: "For", cell: ({ use }: Placement) => sentenceCase(use) }]
            : []),
          { heading: "Size", cell: ({ size }) => choiceName(english, "meter_size", size) },
          { heading: "Here", cell: ({ setOn, removedOn }) => span(setOn, removedOn) },
          { heading: "Multiplier", numeric: true, cell: ({ multiplier }) => number(multiplier) },
        ]}
      />
      {reads.length > 0 && (
        <Disclosure summary="Every read">
          <Facts
            facts={reads.map((read) => [
              isSeveral ? `${shortDate(read.date)}, ${meterOf(read)}` : shortDate(read.date),
              `${number(read.reading)}${read.disregarded ? " (set aside)" : ""}`,
            ])}
          />
        </Disclosure>
      )}
    </Card>
  );
}

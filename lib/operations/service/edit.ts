import { eq } from "drizzle-orm";
import { accounts, customers, locations, type ServiceChange } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import { supplementalLines } from "@/lib/rates/charges/supplemental";
import { accountAttributes } from "@/lib/rates/questions";
import { type Attributes, Unpriceable } from "@/lib/rates/terms/attributes";
import { takes, withMetered } from "@/lib/rates/terms/use";
import { type CustomerClass, type Service, SERVICES } from "@/lib/rates/terms/vocabulary";
import type { Account } from "@/lib/records/accounts/find";
import { termsOn } from "@/lib/records/accounts/terms";
import { billedThrough } from "@/lib/records/bills/live";
import { sizeOf } from "@/lib/records/meters/positions";
import { routeNamed } from "@/lib/records/meters/routes";
import { currentMeters } from "@/lib/records/meters/swap";
import type { CustomerDetails } from "./open";

/** What a tariff sees of an account today. */
export function attributesOf(office: Office, account: Account): Attributes {
  const size = sizeOf(currentMeters(office, account.locationId)) ?? "";
  const defaults = accountAttributes(office.utility.tariff).map(
    ([name, attribute]) => [name, attribute.default] as const,
  );
  const { attributes } = termsOn(account, office.today);
  const own = Object.fromEntries(
    defaults.flatMap(([name, usual]) => (usual && !attributes[name] ? [[name, usual]] : [])),
  );
  return withMetered({
    attributes: { ...attributes, ...own, class: account.class, meter_size: size },
    unmetered: !size && !account.isPending,
  });
}

/** Changes the customer on every account that is theirs. */
export function editCustomer({ db }: Office, account: Account, details: CustomerDetails): void {
  const cleared = { email: null, phone: null, mailingAddress: null };
  const given = Object.entries(details).filter(([, value]) => value !== undefined);
  db.update(customers)
    .set({ ...cleared, ...Object.fromEntries(given) })
    .where(eq(customers.id, account.customerId))
    .run();
}

export interface ServiceDetails {
  address: string;
  attributes: Attributes;
  route?: string;
  sequence?: number;
  class: CustomerClass;
  services?: Service[];
  supplementalSize?: string;
}

/**
 * Puts each of today's values where it comes from: the latest dated change that set it, or else the
 * account itself. A change that has been billed stands, and a new one follows it from the next bill.
 */
function withTermsToday(
  office: Office,
  account: Account,
  wanted: Pick<ServiceDetails, "services" | "attributes">,
) {
  const { today } = office;
  const changes = structuredClone(account.serviceChanges);
  const latest = (has: (change: ServiceChange) => unknown) =>
    changes?.findLast((change) => (change.on ?? today) <= today && has(change));
  const on = billedThrough(office, account.id) ?? "";
  const next: ServiceChange = { on };
  const toEdit = (change: ServiceChange) => (change.on && change.on < on ? next : change);
  const attributes = { ...wanted.attributes };
  for (const [name, value] of Object.entries(wanted.attributes)) {
    const change = latest(({ attributes }) => attributes?.[name] !== undefined);
    if (!change) continue;
    if (change.attributes?.[name] !== value)
      toEdit(change).attributes = { ...toEdit(change).attributes, [name]: value };
    attributes[name] = account.attributes[name] ?? "";
  }
  const services = SERVICES.filter((service) => {
    const change = latest(({ takes }) => takes?.[service] !== undefined);
    if (change && change.takes?.[service] !== takes(wanted, service))
      toEdit(change).takes = { ...toEdit(change).takes, [service]: takes(wanted, service) };
    return (
      service !== "other" &&
      takes(change ? { services: account.services ?? undefined } : wanted, service)
    );
  });
  const isDated = changes?.some(({ takes }) => takes);
  return {
    attributes,
    services: isDated ? services : (wanted.services ?? null),
    serviceChanges:
      changes && (next.attributes ?? next.takes)
        ? changes.toSpliced(changes.findLastIndex((change) => (change.on ?? "") <= on) + 1, 0, next)
        : changes,
  };
}

/** Takes effect from the next bill. Issued bills stay as they are unless they are rebilled. */
export function editService(office: Office, account: Account, details: ServiceDetails): void {
  const { db, version } = office;
  const { address, route, sequence = null, supplementalSize = null } = details;
  const { attributes, ...terms } = withTermsToday(office, account, details);
  try {
    if (supplementalSize)
      supplementalLines(version, { ...attributes, class: details.class }, supplementalSize);
  } catch (error) {
    throw error instanceof Unpriceable ? new Refusal(error.message, "supplementalSize") : error;
  }
  db.update(locations)
    .set({ address, attributes, sequence, routeId: route ? routeNamed(office, route) : null })
    .where(eq(locations.id, account.locationId))
    .run();
  db.update(accounts)
    .set({ class: details.class, ...terms, supplementalSize })
    .where(eq(accounts.id, account.id))
    .run();
}

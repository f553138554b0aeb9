import { eq } from "drizzle-orm";
import { accounts, customers, locations } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import { supplementalLines } from "@/lib/rates/charges/supplemental";
import { Unpriceable, type Attributes } from "@/lib/rates/terms/attributes";
import type { CustomerClass, Service } from "@/lib/rates/terms/vocabulary";
import type { Account } from "@/lib/records/accounts/find";
import { placementsAt } from "@/lib/records/meters/placements";
import { routeNamed } from "@/lib/records/meters/routes";
import type { CustomerDetails } from "./open";

/** What a tariff sees of an account today. */
export function attributesOf(office: Office, account: Account): Attributes {
  const size = placementsAt(office, account.locationId).at(-1)?.size ?? "";
  return { ...account.attributes, class: account.class, meter_size: size };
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

/** Takes effect from the next bill. Issued bills stay as they are unless they are rebilled. */
export function editService(office: Office, account: Account, details: ServiceDetails): void {
  const { db, version } = office;
  const {
    address,
    attributes,
    route,
    sequence = null,
    services = null,
    supplementalSize = null,
  } = details;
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
    .set({ class: details.class, services, supplementalSize })
    .where(eq(accounts.id, account.id))
    .run();
}

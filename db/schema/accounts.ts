import { index, integer, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import type { Locale } from "@/lib/core/locales";
import type { Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import type { Attributes } from "@/lib/rates/terms/attributes";
import type { CustomerClass, Service } from "@/lib/rates/terms/vocabulary";
import { flag, id, json } from "./columns";
import { utilityId } from "./utilities";

/** A season for which the customer had service turned off. Nothing is billed for it. */
export interface Pause {
  start: IsoDate;
  end: IsoDate | null;
}

/** A meter has one read a day. These are for service that started or ended at another reading that day. */
export interface SameDayReadings {
  opening?: Figure;
  closing?: Figure;
  /** The day's read had already started or closed a period, so the use since is a bill of no days. */
  isOwnBill?: boolean;
}

/** A service that starts, stops or changes. It holds only what is different from that day on. */
export interface ServiceChange {
  /** With none, it has held since the account opened. */
  on?: IsoDate;
  takes?: Partial<Record<Service, boolean>>;
  attributes?: Attributes;
}

export type Channel = "paper" | "email" | "text";

/** What a resident chooses channels for. */
export type MessageKind = "bill" | "reminder" | "payment_failed" | "shutoff" | "leak" | "outage";

export type ChannelChoices = Partial<Record<MessageKind, Partial<Record<Channel, boolean>>>>;

export const customers = sqliteTable("customers", {
  id: id(),
  utilityId: utilityId(),
  name: text().notNull(),
  email: text(),
  phone: text(),
  mailingAddress: text(),
  language: text().$type<Locale>().notNull().default("en"),
  paperless: flag(),
  useAlerts: flag().default(true),
  reminders: flag().default(true),
  /** Their choices of channel, beyond those that the three flags above hold. */
  channels: json<ChannelChoices>(),
});

export const routes = sqliteTable(
  "routes",
  {
    id: id(),
    utilityId: utilityId(),
    name: text().notNull(),
    readingDay: integer(),
  },
  (t) => [uniqueIndex("routes_by_name").on(t.utilityId, t.name)],
);

export const locations = sqliteTable(
  "locations",
  {
    id: id(),
    utilityId: utilityId(),
    address: text().notNull(),
    /** The tariff's own attributes, such as `inside_city`. */
    attributes: json<Attributes>().notNull(),
    routeId: integer().references(() => routes.id),
    sequence: integer(),
  },
  (t) => [index("locations_by_route").on(t.routeId, t.sequence)],
);

/** The dated link between a customer and a location. */
export const accounts = sqliteTable(
  "accounts",
  {
    id: id(),
    utilityId: utilityId(),
    number: text().notNull(),
    customerId: integer()
      .notNull()
      .references(() => customers.id),
    locationId: integer()
      .notNull()
      .references(() => locations.id),
    class: text().$type<CustomerClass>().notNull(),
    /** Null for every service in the tariff. */
    services: json<Service[]>(),
    /** Earliest first. They are laid over `services` and the location's attributes. */
    serviceChanges: json<ServiceChange[]>(),
    supplementalSize: text(),
    billCode: text().notNull(),
    /** Raised to revoke the pass in its bills' QR codes and emails. */
    passVersion: integer().notNull().default(0),
    openedOn: text().notNull(),
    /** False for a customer brought in from another system, whose first bill is not prorated. */
    isNewService: flag(),
    closedOn: text(),
    /** Approved, and holding the connection fees, but not yet in service. */
    isPending: flag(),
    pauses: json<Pause[]>().notNull().default([]),
    sameDayReadings: json<SameDayReadings>(),
    /** Where paper bills go instead. The customer stays liable, and still gets every notice. */
    renter: json<{ name: string; address: string }>(),
  },
  (t) => [
    uniqueIndex("accounts_by_number").on(t.utilityId, t.number),
    index("accounts_by_utility").on(t.utilityId),
    index("accounts_by_location").on(t.locationId),
    index("accounts_by_customer").on(t.customerId),
  ],
);

export const accountId = () =>
  integer()
    .notNull()
    .references(() => accounts.id);

/** For staff alone. One for the meter reader is about the place, so it stays there when the customer moves. */
export const accountNotes = sqliteTable(
  "account_notes",
  {
    id: id(),
    accountId: accountId(),
    text: text().notNull(),
    addedOn: text().notNull(),
    addedBy: text().notNull(),
    isPinned: flag(),
    isForReader: flag(),
  },
  (t) => [index("account_notes_by_account").on(t.accountId)],
);

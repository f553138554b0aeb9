import { desc, eq, sql } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { prepared } from "@/db/prepared";
import { tariffs, utilities, type Settings, type StaffRole } from "@/db/schema";
import { localDate } from "@/lib/core/calendar";
import { clockOn } from "@/lib/core/clock";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { NotFound } from "@/lib/core/refusal";
import type { Host } from "@/lib/platform/host/host";
import { parseTariff } from "@/lib/rates/tariff/parse";
import type { Tariff, Version } from "@/lib/rates/tariff/schema";
import type { PaymentMethod } from "@/lib/rates/terms/vocabulary";
import { currentVersion } from "@/lib/rates/versions";
import { DEFAULT_SETTINGS } from "./settings";

export interface Utility {
  id: number;
  slug: string;
  name: string;
  phone?: string;
  address?: string;
  settings: Settings;
  tariffId: number;
  tariff: Tariff;
}

/** One utility's view of the installation. Every query that takes one is scoped by it. */
export interface Office extends Host {
  /** The role of the member of staff who is signed in, if one is. */
  role?: StaffRole;
  utility: Utility;
  today: IsoDate;
  /** The tariff version in force today. */
  version: Version;
}

/** By their text, since a revision that is rolled back gives its id to the next. */
const parsedTariffs = new Map<string, Tariff>();

function tariffRevision(db: Db, id: number): Tariff {
  const source = tariffSource(db, id);
  const tariff = parsedTariffs.get(source) ?? parseTariff(source);
  parsedTariffs.set(source, tariff);
  return tariff;
}

/** The revision that priced a bill. */
export function tariffOf({ db, utility }: Office, id: number): Tariff {
  return id === utility.tariffId ? utility.tariff : tariffRevision(db, id);
}

const revision = prepared((db) =>
  db
    .select()
    .from(tariffs)
    .where(eq(tariffs.id, sql.placeholder("id")))
    .prepare(),
);

export function tariffSource(db: Db, id: number): string {
  return mustExist(revision(db).get({ id })).source;
}

const allUtilities = prepared((db) => db.select().from(utilities).orderBy(utilities.id).prepare());

const newestTariff = prepared((db) =>
  db
    .select({ id: tariffs.id })
    .from(tariffs)
    .where(eq(tariffs.utilityId, sql.placeholder("utilityId")))
    .orderBy(desc(tariffs.id))
    .prepare(),
);

function officeOf(host: Host, row: typeof utilities.$inferSelect): Office {
  const tariffId = mustExist(newestTariff(host.db).get({ utilityId: row.id })).id;
  const tariff = tariffRevision(host.db, tariffId);
  const settings = { ...DEFAULT_SETTINGS, ...row.settings };
  const today = localDate(host.clock(), tariff.time_zone);
  const utility = {
    ...row,
    name: tariff.short_name ?? tariff.name,
    phone: settings.phone ?? tariff.phone,
    address: settings.address ?? tariff.address,
    settings,
    tariffId,
    tariff,
  };
  return { ...host, utility, today, version: currentVersion(tariff, today) };
}

const utilityBy = (column: typeof utilities.id | typeof utilities.slug) =>
  prepared((db) =>
    db
      .select()
      .from(utilities)
      .where(eq(column, sql.placeholder("wanted")))
      .prepare(),
  );
const [byId, bySlug] = [utilityBy(utilities.id), utilityBy(utilities.slug)];

export function openOffice(host: Host, slugOrId: string | number): Office {
  const row = (typeof slugOrId === "string" ? bySlug : byId)(host.db).get({ wanted: slugOrId });
  if (!row) throw new NotFound(`There is no utility called "${slugOrId}".`);
  return officeOf(host, row);
}

/** The office as it stood on another day. */
export function officeOn(office: Office, today: IsoDate): Office {
  return {
    ...office,
    today,
    clock: clockOn(today),
    version: currentVersion(office.utility.tariff, today),
  };
}

export function allOffices(host: Host): Office[] {
  return allUtilities(host.db)
    .all()
    .map((row) => officeOf(host, row));
}

export function acceptedPayments({ version, utility }: Office): PaymentMethod[] {
  return version.policies.payment_methods?.accepted ?? utility.settings.paymentMethods;
}

export const countUtilities = ({ db }: Host) => allUtilities(db).all().length;

import { audit } from "@/db/schema";
import type { Host } from "@/lib/platform/host/host";
import { english } from "@/lib/platform/i18n/catalogs";
import { allOffices } from "@/lib/platform/office/office";

export interface Check {
  name: string;
  /** A `warning` is worth putting right, but nothing is being lost. */
  status: "ok" | "warning" | "failing";
  says: string;
  /** What to do about it. */
  remedy?: string;
  /** Today already has it, from the service's own fault. */
  isOnToday?: boolean;
}

type Finding = Omit<Check, "name">;

export const ok = (says: string): Finding => ({ status: "ok", says });
export const warning = (says: string, remedy: string): Finding => ({
  status: "warning",
  says,
  remedy,
});
export const failing = (says: string, remedy: string): Finding => ({
  status: "failing",
  says,
  remedy,
});

export type Checker = (host: Host) => Finding;

export const hoursSince = ({ clock }: Host, at: number) => (clock().getTime() - at) / 3_600_000;

export const momentIn = (host: Host, at: number | Date) =>
  english.moment(new Date(at), allOffices(host)[0]?.utility.tariff.time_zone ?? "UTC");

/** Nightly work is missed once a night and some hours' grace have passed. */
export const HOURS_OF_GRACE = 30;

/** Too new to have had a night, or with nothing in it to lose. */
export function isNew(host: Host): boolean {
  const [first] = host.db.select({ at: audit.at }).from(audit).orderBy(audit.id).limit(1).all();
  return !first || hoursSince(host, first.at.getTime()) < HOURS_OF_GRACE;
}

import type { ServiceChange } from "@/db/schema";
import { addDays, addMonths } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { updateAccount } from "@/lib/operations/service/moves";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { Attributes } from "@/lib/rates/terms/attributes";
import { takes } from "@/lib/rates/terms/use";
import type { Service } from "@/lib/rates/terms/vocabulary";
import { currentVersion, servicesOf } from "@/lib/rates/versions";
import { type Account, accountById } from "@/lib/records/accounts/find";
import { termsOn } from "@/lib/records/accounts/terms";
import { rebill, type Rebilled } from "./rebill";

// Starts, stops or changes a service on a date. Bills already issued for later days are corrected.

export interface DatedTerms {
  on: IsoDate;
  /** The services that the account takes from then. They stay as they are if not given. */
  services?: Service[];
  attributes?: Attributes;
  reason: string;
}

const FURTHEST_AHEAD_MONTHS = 12;

const inOrder = (changes: ServiceChange[]) =>
  changes.toSorted((a, b) => (a.on ?? "").localeCompare(b.on ?? ""));

function saveAndRebill(
  office: Office,
  account: Account,
  changes: ServiceChange[],
  on: IsoDate,
  reason: string,
): Rebilled {
  updateAccount(office, account, { serviceChanges: changes.length > 0 ? inOrder(changes) : null });
  const changed = accountById(office, account.id);

  // A bill that ends on the day of the change has no day after it.
  return rebill(office, changed, { from: addDays(on, 1), reason, asAccountIsNow: true });
}

/** Only what differs from the terms of that day is kept, so a later change to something else still stands. */
export function changeService(
  office: Office,
  account: Account,
  { on, services, attributes = {}, reason }: DatedTerms,
): Rebilled {
  const { tariff } = office.utility;
  if (on < account.openedOn)
    throw new Refusal(`This account starts on ${english.date(account.openedOn)}.`, "on");
  if (account.closedOn && on >= account.closedOn)
    throw new Refusal(`This account closed on ${english.date(account.closedOn)}.`, "on");
  if (on > addMonths(office.today, FURTHEST_AHEAD_MONTHS))
    throw new Refusal("Enter a day within the next year.", "on");
  if (services?.length === 0)
    throw new Refusal("An account takes at least one service. To end them all, close it.");

  const before = termsOn(account, on);
  const offered = servicesOf(currentVersion(tariff, on));
  const switched = services
    ? offered.filter((service) => services.includes(service) !== takes(before, service))
    : [];
  const changed = Object.entries(attributes).filter(
    ([name, value]) =>
      value && value !== (before.attributes[name] || tariff.attributes[name]?.default),
  );
  if (switched.length + changed.length === 0)
    throw new Refusal(`Nothing here is different from how it stands on ${english.date(on)}.`);
  const change: ServiceChange = {
    on,
    ...(switched.length > 0 && {
      takes: Object.fromEntries(switched.map((service) => [service, !takes(before, service)])),
    }),
    ...(changed.length > 0 && { attributes: Object.fromEntries(changed) }),
  };
  return saveAndRebill(office, account, [...(account.serviceChanges ?? []), change], on, reason);
}

/** Takes back the changes that were entered for a day. */
export function undoServiceChange(
  office: Office,
  account: Account,
  on: IsoDate,
  reason: string,
): Rebilled {
  const all = account.serviceChanges ?? [];
  const kept = all.filter((change) => change.on !== on);
  if (kept.length === all.length)
    throw new Refusal(`No service changed on ${english.date(on)}.`, "on");
  return saveAndRebill(office, account, kept, on, reason);
}

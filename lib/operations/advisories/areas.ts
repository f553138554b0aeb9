import { and, eq, gt, inArray, isNull, lte, or } from "drizzle-orm";
import { accounts, locations } from "@/db/schema";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { takes } from "@/lib/rates/terms/use";
import type { Service } from "@/lib/rates/terms/vocabulary";
import { addressKey, withoutUnit } from "@/lib/records/accounts/address";
import { isPausedOn } from "@/lib/records/accounts/pauses";
import { termsOn } from "@/lib/records/accounts/terms";
import { houseNumberIn } from "@/lib/rules/watering";

export type Area =
  | { kind: "system" }
  | { kind: "routes"; routeIds: number[] }
  | { kind: "streets"; streets: string[] };

/** An address without its house number, unit and town. */
export function streetOf(address: string): string {
  const hasNumber = houseNumberIn(address) !== undefined;
  return (
    withoutUnit(hasNumber ? address.replace(/^\s*\S+\s*(1\/2|½)?\s*/, "") : address)
      .split(",")[0]
      ?.trim() ?? ""
  );
}

/** The accounts of an area that took a service on a day, and the streets that they are on. */
export function accountsIn({ db, utility }: Office, area: Area, service: Service, day: IsoDate) {
  const { id, pauses, services, serviceChanges } = accounts;
  const { address, attributes } = locations;
  const served = db
    .select({ id, pauses, services, serviceChanges, address, attributes })
    .from(accounts)
    .innerJoin(locations, eq(locations.id, accounts.locationId))
    .where(
      and(
        eq(accounts.utilityId, utility.id),
        eq(accounts.isPending, false),
        lte(accounts.openedOn, day),
        or(isNull(accounts.closedOn), gt(accounts.closedOn, day)),
        area.kind === "routes" ? inArray(locations.routeId, area.routeIds) : undefined,
      ),
    )
    .all()
    .filter((account) => !isPausedOn(account, day) && takes(termsOn(account, day), service));
  if (area.kind === "system") return { ids: served.map(({ id }) => id), streets: [] };

  const byStreet = new Map<string, { name: string; ids: number[] }>();
  for (const { id, address } of served) {
    const name = streetOf(address);
    const key = addressKey(name);
    const street = byStreet.get(key) ?? { name, ids: [] };
    street.ids.push(id);
    byStreet.set(key, street);
  }
  function named(typed: string) {
    const key = addressKey(typed);
    const street = byStreet.get(key);
    if (street) return street;
    const alike = [...byStreet]
      .filter(([other]) => other.includes(key))
      .slice(0, 3)
      .map(([, { name }]) => name);
    const hint = alike.length > 0 ? ` Did you mean ${english.any(alike)}?` : "";
    throw new Refusal(`No account is on "${typed}".${hint}`, "streets");
  }
  const chosen =
    area.kind === "streets" ? [...new Set(area.streets.map(named))] : [...byStreet.values()];
  return { ids: chosen.flatMap(({ ids }) => ids), streets: chosen.map(({ name }) => name).sort() };
}

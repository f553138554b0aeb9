import { daysBetween, type IsoDate, type Period } from "@/lib/core/period";
import type { Tariff, Version } from "./tariff/schema";
import { Unpriceable } from "./terms/attributes";
import { SERVICES, type Service } from "./terms/vocabulary";

export function versionOn(tariff: Tariff, date: IsoDate): Version {
  const version = tariff.versions.findLast(({ effective }) => effective <= date);
  if (version) return version;
  const first = tariff.versions[0]?.effective;
  throw new Unpriceable(`No rates were in force on ${date}; the tariff starts on ${first}.`);
}

/** The version to show on a date: the one in force or, before any is, the first to come. */
export function currentVersion(tariff: Tariff, date: IsoDate): Version {
  const first = tariff.versions[0]?.effective ?? date;
  return versionOn(tariff, date < first ? first : date);
}

/** The version in force on a period's first day, then each later one that asks for its days. */
export function versionsOver(tariff: Tariff, { start, end }: Period) {
  const splits = tariff.versions.filter(
    ({ effective, split_by_days }) => split_by_days && start < effective && effective < end,
  );
  return [versionOn(tariff, start), ...splits].map((version, index) => ({
    version,
    days: daysBetween(index === 0 ? start : version.effective, splits[index]?.effective ?? end),
  }));
}

export function servicesOf(version: Version): Service[] {
  return SERVICES.filter((service) =>
    version.charges.some((charge) => "service" in charge && charge.service === service),
  );
}

const isTexasInvestor = ({ texas, ownership }: Pick<Tariff, "texas" | "ownership">) =>
  texas && ownership === "investor";

/** The state's rule on reads far off their day binds investor-owned utilities. Others must state it. */
export function offScheduleRule(
  tariff: Pick<Tariff, "texas" | "ownership">,
  { policies }: Version,
) {
  return isTexasInvestor(tariff) || !policies.meter_reading.isDefault
    ? policies.meter_reading
    : undefined;
}

/** The state's form of tariff has the reconnection fee paid before service is restored. */
export function isPostedAtShutoff(tariff: Tariff, { fees }: Version, feeId: string): boolean {
  const fee = fees.find(({ id }) => id === feeId);
  return fee?.at_shutoff ?? (isTexasInvestor(tariff) && fee?.kind !== "service_trip");
}

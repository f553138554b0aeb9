import { daysBetween, type IsoDate, type Period } from "@/lib/core/period";
import type { WinterAverageRule } from "@/lib/rates/tariff/charges";
import { takes, type Terms, withMetered } from "@/lib/rates/terms/use";
import type { Tariff, Version } from "./tariff/schema";
import { applies, Unpriceable } from "./terms/attributes";
import { isPiped, METER_USES, type MeterUse, type Service, SERVICES } from "./terms/vocabulary";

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

/** The services that an account can take or leave. */
export function servicesOf(version: Version): Service[] {
  return SERVICES.filter(
    (service) =>
      service !== "other" && version.charges.some((charge) => charge.service === service),
  );
}

export const pipedServicesOf = (version: Version) => servicesOf(version).filter(isPiped);

/** The meters besides a main one that a version gives a charge of their own, or a reason to have. */
export function otherMetersOf(version: Version): MeterUse[] {
  const named = version.charges.flatMap((charge) => ("meters" in charge && charge.meters) || []);
  return METER_USES.filter((use) => use !== "main" && named.includes(use));
}

/** The winter average, if it prices the sewer of an account on these terms. */
export function winterRuleFor(
  { winter_average: rule }: Version,
  terms: Terms,
): WinterAverageRule | undefined {
  return rule && !terms.unmetered && takes(terms, "sewer") && applies(rule, withMetered(terms))
    ? rule
    : undefined;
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

import type { Tariff, Version } from "@/lib/rates/tariff/schema";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import { parseMeterSize } from "@/lib/rates/terms/meter-size";
import { takes } from "@/lib/rates/terms/use";
import { CLASSES, METERED, type MeterUse, type Service } from "@/lib/rates/terms/vocabulary";
import { servicesOf } from "@/lib/rates/versions";
import type { Words } from "./words";

/** What one of a tariff's attributes is called. */
export function attributeName(
  words: Words,
  tariff: Pick<Tariff, "attributes">,
  name: string,
): string {
  if (name === "meter_size" || name === "class") return words.t(`choice.${name}`);
  const attribute = tariff.attributes[name];
  if (attribute) return words.local(attribute.label);
  return name === METERED ? words.t("choice.metered") : name;
}

/** What one of an attribute's values is called. */
export function choiceName({ t }: Words, attribute: string, value: string): string {
  if (attribute === "meter_size" && parseMeterSize(value))
    return t("choice.inches", { size: value });
  const usual = attribute === "class" && CLASSES.find((known) => known === value);
  if (usual) return t(`choice.classes.${usual}`);
  return value === "yes" || value === "no" ? t(`choice.${value}`) : sentenceCase(value);
}

export function optionsFor(
  words: Words,
  { name, values }: { name: string; values: readonly string[] },
) {
  return values.map((value) => ({ value, label: choiceName(words, name, value) }));
}

/** Such as "Water · Wimberley, Hays County". */
export function servicesLine(words: Words, { area }: Tariff, version: Version): string {
  return [serviceNames(words, servicesOf(version)), area && words.local(area)]
    .filter(Boolean)
    .join(" · ");
}

/** Such as "Water, sewer, and garbage". */
export const serviceNames = (words: Words, services: readonly Service[]) =>
  sentenceCase(
    words.all(services.map((service) => words.t(`choice.services.${service}`).toLowerCase())),
  );

/** The value of the option for some of a version's services. It is empty for all of them. */
export function servicesValue(version: Version, services: readonly Service[] | undefined): string {
  const offered = servicesOf(version);
  const taken = offered.filter((service) => takes({ services }, service));
  return taken.length === offered.length ? "" : taken.join(" ");
}

/** Every mix of a version's services that an account can take, the fullest first. */
export function serviceOptions(words: Words, version: Version) {
  const mixes = servicesOf(version).reduce<Service[][]>(
    (all, service) => all.flatMap((mix) => [[...mix, service], mix]),
    [[]],
  );
  return mixes
    .filter((mix) => mix.length > 0)
    .sort((a, b) => b.length - a.length)
    .map((mix) => {
      const names = serviceNames(words, mix);
      const label =
        mix.length > 1
          ? names
          : sentenceCase(words.t("choice.serviceOnly", { service: names.toLowerCase() }));
      return { value: servicesValue(version, mix), label };
    });
}

/** Such as "Irrigation meter 70011". */
export const meterLabel = (
  { t }: Words,
  { use, serial }: { use: MeterUse; serial: string | null },
) => [t(`choice.meters.${use}`), serial].filter(Boolean).join(" ");

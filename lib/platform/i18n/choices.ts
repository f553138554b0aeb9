import type { Tariff, Version } from "@/lib/rates/tariff/schema";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import { parseMeterSize } from "@/lib/rates/terms/meter-size";
import { CLASSES } from "@/lib/rates/terms/vocabulary";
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
  return attribute ? words.local(attribute.label) : name;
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
  const services = servicesOf(version).map((service) => words.t(`choice.services.${service}`));
  return [words.all(services), area && words.local(area)].filter(Boolean).join(" · ");
}

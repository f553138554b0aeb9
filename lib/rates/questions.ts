// What a tariff needs to know about an account, and what it learns from the calendar.
import { daysBetween, monthOfUse, type Period } from "@/lib/core/period";
import { type Charge, valuesOf } from "@/lib/rates/kinds/registry";
import { METERED } from "@/lib/rates/terms/vocabulary";
import type { Tariff, Version } from "./tariff/schema";
import { applies, type Attributes, attributesIn, combinations } from "./terms/attributes";
import { daysInFullPeriod } from "./terms/units";
import { servicesOf } from "./versions";

export interface Question {
  name: string;
  /** Empty where the answer is a number. */
  values: readonly string[];
  default?: string;
}

const used = new WeakMap<Version, Map<string, Set<string>>>();

/** The attributes that a class's charges and fees depend on. */
function usedBy(version: Version, customerClass: string): Set<string> {
  const byClass = used.get(version) ?? new Map<string, Set<string>>();
  used.set(version, byClass);
  const known = byClass.get(customerClass);
  if (known) return known;
  const averaged = version.winter_average
    ? [{ when: version.winter_average.when, unless: undefined }]
    : [];
  const names = [...version.charges, ...version.fees, ...averaged]
    .filter(({ when }) => when?.class?.includes(customerClass) ?? true)
    .flatMap((item) => [
      ...Object.keys({ ...item.when, ...item.unless }),
      ...("role" in item
        ? valuesOf(item)
        : "amount" in item && item.amount
          ? [item.amount]
          : []
      ).flatMap(attributesIn),
    ]);
  byClass.set(customerClass, new Set(names));
  return usedBy(version, customerClass);
}

/** Whether the built-in `metered` makes a difference to any class. A tariff may have its own by that name. */
export const pricesUnmetered = (tariff: Tariff, version: Version) =>
  !tariff.attributes[METERED] && tariff.classes.some((name) => usedBy(version, name).has(METERED));

/** Whether an account could have something to pay for with no meter: a flat rate, or a service besides water. */
export const mayGoUnmetered = (tariff: Tariff, version: Version) =>
  pricesUnmetered(tariff, version) || servicesOf(version).some((service) => service !== "water");

const METERED_QUESTION: Question = { name: METERED, values: ["yes", "no"], default: "yes" };

export const classQuestion = ({ classes }: Tariff): Question => ({
  name: "class",
  values: classes,
  default: classes[0],
});

/**
 * The attributes that a version prices by, each with its values and its default if it has one.
 * Given a class, those that make no difference to it are left out.
 */
export function questionsOf(tariff: Tariff, version: Version, customerClass?: string): Question[] {
  const sizes = version.meter_sizes;
  const all = [
    { name: "meter_size", values: sizes, default: sizes.length === 1 ? sizes[0] : undefined },
    classQuestion(tariff),
    ...Object.entries(tariff.attributes).map(([name, { values, default: usual }]) => ({
      name,
      values,
      default: usual,
    })),
    ...(pricesUnmetered(tariff, version) ? [METERED_QUESTION] : []),
  ];
  const mayBeLeftOut = ({ name }: Question) =>
    name !== "class" && (name !== "meter_size" || version.partial_tables);
  return customerClass === undefined
    ? all
    : all.filter(
        (question) => !mayBeLeftOut(question) || usedBy(version, customerClass).has(question.name),
      );
}

/** The attributes that are kept on an account, as against those that each period supplies. */
export const accountAttributes = ({ attributes }: Pick<Tariff, "attributes">) =>
  Object.entries(attributes).filter(([, { follows }]) => !follows);

/** The attributes that decide whether a charge applies, or what it comes to. */
export const attributesOfCharge = (charge: Charge) => [
  ...Object.keys({ ...charge.when, ...charge.unless }),
  ...valuesOf(charge).flatMap(attributesIn),
];

/** Those that only a discount or a donation turns on. They are the customer's, so the next one starts without them. */
export function personalAttributes(tariff: Tariff, { charges, fees }: Version): string[] {
  const isPersonal = ({ role }: Charge) => role === "discount" || role === "donation";
  const personal = charges.filter(isPersonal).flatMap(attributesOfCharge);
  const others = [
    ...charges.filter((charge) => !isPersonal(charge)).flatMap(attributesOfCharge),
    ...fees.flatMap(({ when, unless }) => Object.keys({ ...when, ...unless })),
  ];
  return accountAttributes(tariff).flatMap(([name]) =>
    personal.includes(name) && !others.includes(name) ? name : [],
  );
}

/** An account's attributes with the tariff's defaults beneath them, and the period's season and length on top. */
export function attributesFor(tariff: Tariff, { start, end }: Period, own: Attributes): Attributes {
  const attributes: Record<string, string> = { ...own };
  for (const name in tariff.attributes) {
    const { follows, months = {}, default: usual } = tariff.attributes[name] ?? {};
    const season = () =>
      Object.keys(months).find((value) => months[value]?.includes((monthOfUse(end) % 12) + 1));
    const value =
      follows === "days"
        ? String(daysBetween(start, end))
        : follows === "month"
          ? season()
          : own[name] || usual;
    if (value) attributes[name] = value;
  }
  return attributes;
}

/** What a form starts with: each default, or else the first choice. */
export function usualAnswers(tariff: Tariff, version: Version): Attributes {
  const days = (name: string) =>
    tariff.attributes[name]?.follows === "days" ? String(daysInFullPeriod(tariff)) : "";
  const first = Object.fromEntries(
    questionsOf(tariff, version).map(({ name, values, default: usual }) => [
      name,
      usual ?? values[0] ?? days(name),
    ]),
  );
  // Where tables have gaps, the first choices together may be one of them.
  const [priced] = version.partial_tables
    ? combinations(version.charges.filter((charge) => applies(charge, first)).flatMap(valuesOf))
    : [];
  return { ...first, ...priced };
}

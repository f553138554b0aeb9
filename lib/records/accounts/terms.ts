import type { ServiceChange } from "@/db/schema";
import type { IsoDate } from "@/lib/core/period";
import type { Attributes } from "@/lib/rates/terms/attributes";
import { type Service, SERVICES } from "@/lib/rates/terms/vocabulary";
import type { Account } from "./find";

// The services that an account takes, and its details, as they stand on a day.

export interface AccountTerms {
  /** Every service of the tariff, if not given. */
  services?: Service[];
  attributes: Attributes;
}

type Dated = Pick<Account, "services" | "attributes" | "serviceChanges">;

function withChange(
  { services, attributes }: AccountTerms,
  { takes, attributes: changed }: ServiceChange,
): AccountTerms {
  return {
    services: takes
      ? SERVICES.filter(
          (service) =>
            service !== "other" && (takes[service] ?? services?.includes(service) ?? true),
        )
      : services,
    attributes: { ...attributes, ...changed },
  };
}

/** A change holds from the start of its day. */
export function termsOn(
  { services, attributes, serviceChanges }: Dated,
  day: IsoDate,
): AccountTerms {
  const first = { services: services ?? undefined, attributes };
  return serviceChanges?.filter(({ on = day }) => on <= day).reduce(withChange, first) ?? first;
}

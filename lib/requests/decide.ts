import { openAccount } from "@/lib/accounts/open";
import { moveIn } from "@/lib/accounts/moves";
import type { MeterToSet } from "@/lib/meters/placements";
import type { Figure } from "@/lib/rates/numbers";
import type { IsoDate } from "@/lib/rates/period";
import type { CustomerClass } from "@/lib/rates/vocabulary";
import { Refusal } from "@/lib/refusal";
import type { Office } from "@/lib/utilities/office";
import { applicationById, updateApplication, type Application } from "./applications";

/** Service starts on a new meter, or on the one where another account is or was. */
export type Start = { date: IsoDate; route?: string } & (
  { meter: MeterToSet } | { previousAccountId: number; reading: Figure }
);

function undecided(office: Office, id: number): Application {
  const application = applicationById(office, id);
  if (application.status !== "submitted") {
    throw new Refusal(`This application was already ${application.status}.`);
  }
  return application;
}

/** Opens the applicant's account from what they typed. Returns its id. */
export function approveApplication(office: Office, id: number, start: Start): number {
  const application = undecided(office, id);
  const { name, email, phone, mailingAddress, language, serviceAddress, request } = application;
  const terms = {
    customer: { name, email, phone, mailingAddress, language },
    class: request.answers.class as CustomerClass,
    openedOn: start.date,
  };
  const attributes = Object.fromEntries(
    Object.entries(request.answers).filter(([name]) => name in office.utility.tariff.attributes),
  );
  const accountId =
    "meter" in start
      ? openAccount(office, {
          ...terms,
          isNewService: true,
          location: { address: serviceAddress, attributes, route: start.route, meter: start.meter },
        })
      : moveIn(office, start.previousAccountId, start.reading, terms);
  updateApplication(office, application, {
    status: "approved",
    decidedOn: office.today,
    accountId,
  });
  return accountId;
}

export function refuseApplication(office: Office, id: number, refusalReason: string): void {
  const changes = { status: "refused", decidedOn: office.today, refusalReason } as const;
  updateApplication(office, undecided(office, id), changes);
}

import { eq, max } from "drizzle-orm";
import { accounts, bills, tariffs } from "@/db/schema";
import { addDays } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { orNotFound, Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { isPlaceholder } from "@/lib/rates/tariff/blank";
import { BrokenTariff, parseTariff, toYaml, type WrittenTariff } from "@/lib/rates/tariff/parse";
import { countAccounts } from "@/lib/records/accounts/find";
import {
  discardTariffDraft,
  parseTariffDraft,
  writtenTariff,
  type TariffDraft,
} from "./tariff-drafts";

export interface Publication {
  effective: IsoDate;
  docket?: string;
  /** The last day of a temporary rate, after which the rates before it return. */
  endsOn?: IsoDate;
}

/** The latest period that any bill has covered, canceled or not. */
function lastBilled({ db, utility }: Office) {
  const query = db
    .select({ start: max(bills.start), end: max(bills.end) })
    .from(accounts)
    .innerJoin(bills, eq(bills.accountId, accounts.id));
  return mustExist(query.where(eq(accounts.utilityId, utility.id)).get());
}

/** Whether a version has priced a bill, or would have if it had been there. */
export function frozenness(
  office: Office,
): (version: { effective: IsoDate; split_by_days?: boolean }) => boolean {
  const { start, end } = lastBilled(office);
  return ({ effective, split_by_days }) =>
    split_by_days ? effective < (end ?? "") : effective <= (start ?? "");
}

function saveRevision(office: Office, written: WrittenTariff): void {
  const source = toYaml(written);
  try {
    parseTariff(source);
  } catch (error) {
    if (!(error instanceof BrokenTariff)) throw error;
    throw new Refusal(
      `The other versions would no longer make sense. ${error.message.split("\n")[0]}`,
    );
  }
  office.db
    .insert(tariffs)
    .values({ utilityId: office.utility.id, source, createdAt: office.clock() })
    .run();
}

export function publishTariffDraft(
  office: Office,
  draft: TariffDraft,
  { effective, docket, endsOn }: Publication,
): void {
  const { tariff, version } = parseTariffDraft(draft);
  const { start } = lastBilled(office);
  if (frozenness(office)({ ...version, effective })) {
    throw new Refusal(
      `Bills have been issued for a period starting ${english.date(mustExist(start))}, and their rates are frozen. Choose a later day.`,
      "effective",
    );
  }
  const { unit, billing_months } = office.utility.tariff;
  if (countAccounts(office) > 0 && tariff.unit !== unit)
    throw new Refusal("The unit cannot change once there are meters that are read in it.");
  if (start && tariff.billing_months !== billing_months)
    throw new Refusal("The months in a bill cannot change once bills have been issued.");

  const all = writtenTariff(office).versions.filter((other) => !isPlaceholder(other));
  const others = all.filter((other) => other.effective !== effective);
  const added = [{ ...mustExist(draft.content.versions[0]), effective, docket }];
  if (endsOn) {
    const resumesOn = addDays(endsOn, 1);
    const usual = all.findLast((other) => other.effective <= effective);
    if (endsOn < effective) throw new Refusal("The last day cannot be before the first.", "endsOn");
    if (
      !usual ||
      others.some((other) => effective < other.effective && other.effective <= resumesOn)
    ) {
      throw new Refusal(
        "A temporary rate needs rates to return to, and no other change during it.",
        "endsOn",
      );
    }
    added.push({ ...usual, effective: resumesOn, docket: usual.docket });
  }
  saveRevision(office, {
    ...draft.content,
    versions: [...others, ...added].sort((a, b) => a.effective.localeCompare(b.effective)),
  });
  discardTariffDraft(office);
}

export function withdrawVersion(office: Office, effective: IsoDate): void {
  const written = writtenTariff(office);
  const version = orNotFound(
    office.utility.tariff.versions.find((version) => version.effective === effective),
  );
  if (frozenness(office)(version))
    throw new Refusal("This version has priced bills, so it is frozen.");
  if (written.versions.length === 1)
    throw new Refusal("This is the only version. Publish another in its place.");
  saveRevision(office, {
    ...written,
    versions: written.versions.filter((other) => other.effective !== effective),
  });
}

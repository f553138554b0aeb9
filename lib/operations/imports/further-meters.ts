import { mustExist } from "@/lib/core/invariant";
import { daysBetween, type IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { NEAR_DAYS } from "@/lib/operations/billing/readings";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { Cells } from "@/lib/platform/tables/cells";
import type { Field } from "@/lib/platform/tables/mapping";
import type { Service } from "@/lib/rates/terms/vocabulary";
import type { Account } from "@/lib/records/accounts/find";
import { billedThrough } from "@/lib/records/bills/live";
import {
  checkMeter,
  type MeterToSet,
  type Placement,
  placementsAt,
} from "@/lib/records/meters/placements";
import { setFurtherMeter } from "@/lib/records/meters/swap";
import { nameIn, serviceAddressIn } from "./account-contact";
import { meterUseIn } from "./account-row";
import { claim, type Step } from "./importer";

// The rows of the accounts file that give an account its second meter, and any after that.

/** What is remembered of the row that opened an account. */
export interface FirstRow {
  openedOn: IsoDate;
  serial: string | null | undefined;
  services?: Service[];
  isClosed?: boolean;
  hasMeter?: boolean;
  /** Its cells that are about the account and not the meter, in one string to spare memory. */
  said?: string;
}

const METER_FIELDS = [
  "account",
  "meter",
  "meter_use",
  "register",
  "meter_size",
  "dials",
  "multiplier",
  "last_reading",
  "last_read_date",
  "sequence",
];

export const accountFieldsAmong = (fields: Field[]) =>
  fields.filter(({ name, kind }) => !METER_FIELDS.includes(name) && kind !== "code");
export const saidIn = (cells: Cells, fields: Field[]) =>
  fields.map(({ name }) => cells.optional(name) ?? "").join("\0");

export function firstRowOf(office: Office, account: Account, cells: Cells): FirstRow {
  refuseDifferences(account, {
    name: (nameIn(cells) ?? account.name) !== account.name,
    service_address:
      !!cells.optional("service_address") && serviceAddressIn(cells) !== account.address,
  });
  return {
    openedOn: account.openedOn,
    serial: placementsAt(office, account.locationId)[0]?.serial,
  };
}

const mainMeterNote = (cells: Cells) => `${cells.text("account")}\0main`;
export const mainMeterNotes = (cells: Cells) =>
  meterUseIn(cells) === "main" && cells.optional("last_reading") ? [mainMeterNote(cells)] : [];

/** Its main meter may be in any row of the file, or already on the account. */
export function refuseIfNoMainMeter(
  office: Office,
  cells: Cells,
  notes: ReadonlySet<string>,
  existing: Account | undefined,
): void {
  const placed = existing ? placementsAt(office, existing.locationId) : [];
  if (!notes.has(mainMeterNote(cells)) && !placed.some(({ use }) => use === "main"))
    throw new Refusal(
      `A deduct meter must be behind a main meter, and account ${cells.text("account")} has none.`,
      "meter_use",
    );
}

/** A further row may repeat what the first said of the account, or leave it empty. A sum may be zero. */
export function refuseIfContradicts(cells: Cells, fields: Field[], { said }: FirstRow): void {
  const first = said?.split("\0");
  const field = fields.find(({ name, kind }, at) => {
    const text = cells.optional(name);
    if (!first || text === undefined || text.toLowerCase() === first[at]?.toLowerCase())
      return false;
    // A constant stands in wherever a row is empty, so it is nothing that this row says.
    if (text === cells.mapping.constants?.[name] && !cells.given(name)) return false;
    return kind !== "money" || cells.cents(name) !== 0;
  })?.name;
  if (field)
    throw new Refusal(
      `This differs from the first row for account ${cells.text("account")}. A further meter's row repeats it or leaves it empty.`,
      field,
    );
}

/** The fields in which a row disagrees with a meter as it was first set. */
export const meterDifferences = (placed: Placement | undefined, meter: MeterToSet | undefined) => ({
  meter_size: placed?.size !== meter?.size,
  meter_use: placed?.use !== meter?.use,
  multiplier: (placed?.multiplier ?? "1") !== (meter?.multiplier ?? "1"),
  last_reading: placed?.firstReading !== meter?.reading,
});

export function refuseDifferences(account: Account, differs: Record<string, boolean>): void {
  const field = Object.keys(differs).find((name) => differs[name]);
  if (field)
    throw new Refusal(
      `Account ${account.number} already exists, with a different value here. Change it on the account's page.`,
      field,
    );
}

export function furtherMeterStep(
  office: Office,
  cells: Cells,
  meter: MeterToSet,
  first: FirstRow,
  existing: Account | undefined,
): Step {
  const number = cells.text("account");
  if (!first.serial)
    throw new Refusal(
      `Account ${number} has a first meter with no serial, or no meter. Each of several meters needs its serial.`,
      "meter",
    );
  const date = cells.maybe("last_read_date", cells.date) ?? first.openedOn;
  if (Math.abs(daysBetween(date, first.openedOn)) > NEAR_DAYS)
    throw new Refusal(
      `The account's first meter was read on ${english.date(first.openedOn)}. Its others must be read within ${NEAR_DAYS} days of that.`,
      "last_read_date",
    );
  const claims = [
    claim(`the account of meter ${meter.serial}`, number),
    claim(`meter ${meter.serial}`, meter),
  ];
  const placed =
    existing &&
    placementsAt(office, existing.locationId).find(({ serial }) => serial === meter.serial);
  if (existing && placed) {
    refuseDifferences(existing, meterDifferences(placed, meter));
    return { claims };
  }
  if (existing && (billedThrough(office, existing.id) || (existing.closedOn && !first.isClosed)))
    throw new Refusal(
      `Account ${number} has been billed without this meter. Add it on the account's page.`,
      "meter",
    );
  checkMeter(office, meter, { reading: "last_reading", serial: "meter" });
  return {
    claims,
    write: () => setFurtherMeter(office, mustExist(existing).locationId, first.openedOn, meter),
  };
}

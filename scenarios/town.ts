// A utility in memory, with a clock that moves a day at a time.
import { openDatabase } from "@/db/connection";
import { scratchDatabase } from "@/db/scratch";
import type { ImportKind } from "@/db/schema";
import { addDays } from "@/lib/core/calendar";
import { clockOn } from "@/lib/core/clock";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { chargeSavedCards, PAYMENT_SETTINGS } from "@/lib/demo/money";
import { setAsideOf } from "@/lib/operations/collections/each-account";
import { changeAccounts } from "@/lib/operations/collections/review";
import { IMPORTERS } from "@/lib/operations/imports/kinds";
import { setStripeKeys } from "@/lib/operations/payments/stripe";
import { Sensitive } from "@/lib/platform/host/sealing";
import { addUtility, changeSettings } from "@/lib/platform/office/manage";
import { officeOn, openOffice, type Office } from "@/lib/platform/office/office";
import { Cells } from "@/lib/platform/tables/cells";
import { gapsIn, guessMapping } from "@/lib/platform/tables/mapping";
import type { Table } from "@/lib/platform/tables/rows";
import {
  accountById,
  accountByNumber,
  countAccounts,
  type Account,
} from "@/lib/records/accounts/find";
import { billsOf } from "@/lib/records/bills/bills";
import { runDaily } from "@/lib/system/schedule/daily";

export interface Town {
  /** As it stands at noon today. */
  office: Office;
  /** While this is false, the mornings pass with no daily run. */
  runsDaily: boolean;
}

/** One address, and everyone who has had service there. */
export interface Household {
  /** Earliest first. Steps apply to the last. */
  accountIds: number[];
}

const SETTINGS = {
  phone: "(512) 555-0100",
  address: "1 Example Street, Wimberley, TX 78676",
  ...PAYMENT_SETTINGS,
  cardFee: { percent: "3" },
};

export function openTown(tariffSource: string, today: IsoDate): Town {
  const host = { db: scratchDatabase(), clock: clockOn(today), actor: "scenario" };
  addUtility(host, "town", tariffSource);
  changeSettings(openOffice(host, "town"), SETTINGS);
  // No scenario calls Stripe.
  const key = new Sensitive("sk_live_scenario");
  setStripeKeys(openOffice(host, "town"), { secretKey: key, webhookSecret: key });
  return { office: openOffice(host, "town"), runsDaily: true };
}

/** The same town in a database of its own, to try another course of events in. */
export function copyOf({ office, runsDaily }: Town): Town {
  return { office: { ...office, db: openDatabase(office.db.$client.serialize()) }, runsDaily };
}

export function runMorning({ office }: Town): void {
  runDaily(office);
  chargeSavedCards(office);
  const [failed] = setAsideOf(office);
  if (failed) throw new Error(`The daily run failed in its ${failed.step} on ${office.today}.`);
}

export function advanceTo(town: Town, date: IsoDate): void {
  while (town.office.today < date) {
    town.office = officeOn(town.office, addDays(town.office.today, 1));
    if (town.runsDaily) runMorning(town);
  }
}

/** Gives one row to the real importer, as a file of one row would. It refuses a bad row by throwing. */
export function importRow(office: Office, kind: ImportKind, row: Record<string, string>): void {
  const importer = IMPORTERS[kind];
  if ("run" in importer) throw new Refusal(`A scenario cannot import ${kind}.`);
  const headers = Object.keys(row);
  const fields = importer.fields(office);
  const mapping = guessMapping(fields, headers);
  const unknown = headers.find((_, column) => !Object.values(mapping.columns).includes(column));
  const [problem] = unknown
    ? [`"${unknown}" is not a column of import ${kind}.`]
    : gapsIn(mapping, fields, headers);
  if (problem) throw new Refusal(problem);
  const cells = new Cells({ headers } as Table, mapping, { number: 2, cells: Object.values(row) });
  changeAccounts(office, () =>
    importer.begin(office, { notes: new Set(), headers, mapping })(cells, [cells.row]).write?.(),
  );
}

/** Brings in an account by the columns of `import accounts`. Those that no scenario cares about have defaults. */
export function addHousehold({ office }: Town, columns: Record<string, string>): Household {
  const row = {
    account: String(1001 + countAccounts(office)),
    name: "Ada Rivers",
    service_address: "1 Creek Road",
    meter_size: mustExist(office.version.meter_sizes[0]),
    last_reading: "0",
    ...columns,
  };
  importRow(office, "accounts", row);
  return { accountIds: [mustExist(accountByNumber(office, row.account)).id] };
}

export const accountOf = ({ office }: Town, { accountIds }: Household) =>
  accountById(office, mustExist(accountIds.at(-1)));

export const liveBillsOf = (office: Office, account: Pick<Account, "id">) =>
  billsOf(office, account).filter(({ canceledOn }) => !canceledOn);

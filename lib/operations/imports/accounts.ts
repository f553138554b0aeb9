import { mustExist } from "@/lib/core/invariant";
import { Refusal } from "@/lib/core/refusal";
import { addAlias } from "@/lib/operations/payments/unmatched";
import { openAccount } from "@/lib/operations/service/open";
import type { Office } from "@/lib/platform/office/office";
import type { Cells } from "@/lib/platform/tables/cells";
import type { Field } from "@/lib/platform/tables/mapping";
import { type Account, accountByNumber } from "@/lib/records/accounts/find";
import { type EarlierDeposit, heldFor } from "@/lib/records/deposits/held";
import { entriesOf } from "@/lib/records/ledger/balances";
import { checkMeter, placementsAt } from "@/lib/records/meters/placements";
import { findRoute } from "@/lib/records/meters/routes";
import { accountIn, type IncomingAccount, meterIn, serialIn, meterUseIn } from "./account-row";
import {
  accountFieldsAmong,
  type FirstRow,
  firstRowOf,
  furtherMeterStep,
  mainMeterNotes,
  meterDifferences,
  refuseDifferences,
  refuseIfContradicts,
  refuseIfNoMainMeter,
  saidIn,
} from "./further-meters";
import { ACCOUNT_FIELD, attributeFields, claim, type Importer, type Step } from "./importer";
import { REGISTER_FIELD, registerNotes } from "./registers";

const FIELDS: Field[] = [
  ACCOUNT_FIELD,
  { name: "name", label: "Customer name", aliases: ["customer", "account name"], required: true },
  {
    name: "service_address",
    label: "Service address",
    aliases: ["address", "location"],
    required: true,
  },
  { name: "meter_size", label: "Meter size", aliases: ["size"], required: true },
  { name: "class", label: "Class", aliases: ["cust class", "customer class", "rate class"] },
  {
    name: "last_read_date",
    label: "Last read date",
    aliases: ["previous read date", "read date"],
    required: true,
  },
  {
    name: "last_reading",
    label: "Last reading",
    aliases: ["last read", "previous reading", "reading"],
    required: true,
  },
  {
    name: "balance",
    label: "Opening balance",
    aliases: ["balance due", "current balance", "amount due"],
  },
  { name: "deposit", label: "Deposit held", aliases: ["deposit amount"] },
  { name: "deposit_date", label: "Date of the deposit" },
  { name: "membership", label: "Membership held", aliases: ["membership fee"] },
  {
    name: "old_account",
    label: "Number in an earlier system",
    aliases: ["old account no", "legacy account"],
  },
  { name: "meter", label: "Meter serial", aliases: ["serial", "serial no", "meter no"] },
  { name: "meter_use", label: "What the meter is for" },
  REGISTER_FIELD,
  { name: "dials", label: "Dials", aliases: ["no of dials", "digits"] },
  { name: "multiplier", label: "Multiplier", aliases: ["meter multiplier", "mult"] },
  { name: "route", label: "Route", aliases: ["book"] },
  { name: "sequence", label: "Order on the route", aliases: ["seq"] },
  { name: "reading_day", label: "Route's reading day" },
  { name: "services", label: "Services", aliases: ["service"] },
  { name: "mailing_address", label: "Mailing address", aliases: ["billing address"] },
  { name: "email", label: "Email", aliases: ["email address"] },
  { name: "phone", label: "Phone", aliases: ["phone no", "telephone"] },
  { name: "language", label: "Language" },
  { name: "paperless", label: "Paperless" },
];

/** An import never edits an account, so a row that disagrees with one is handed back. */
function refuseIfDifferent(office: Office, account: Account, incoming: IncomingAccount): void {
  const { location } = incoming;
  const placed = placementsAt(office, account.locationId);
  const meter = placed.find(({ serial }) => serial === location.meter?.serial) ?? placed[0];
  const opening = entriesOf(office, account.id).find(({ kind }) => kind === "opening_balance");
  const isHeld = ({ kind, cents }: EarlierDeposit) =>
    heldFor(office, account.id).some((held) => held.kind === kind && held.charge.cents === cents);
  refuseDifferences(account, {
    name: account.name !== incoming.customer.name,
    service_address: account.address !== location.address,
    class: account.class !== incoming.class,
    last_read_date: account.openedOn !== incoming.openedOn,
    ...meterDifferences(meter, location.meter),
    balance: (opening?.cents ?? 0) !== incoming.openingCents,
    ...Object.fromEntries(incoming.held.map((held) => [held.kind, !isHeld(held)])),
    ...Object.fromEntries(
      Object.entries(location.attributes).map(([name, value]) => [
        name,
        account.attributes[name] !== value,
      ]),
    ),
  });
}

function accountStep(
  office: Office,
  cells: Cells,
  incoming: IncomingAccount,
  existing: Account | undefined,
): Step {
  const { number, location } = incoming;
  const { meter, route, readingDay } = location;
  const claims = [claim(`account ${number}`, incoming)];
  if (meter?.serial) claims.push(claim(`the account of meter ${meter.serial}`, number));
  if (readingDay) claims.push(claim(`the reading day of route ${route}`, readingDay));
  if (existing) {
    refuseIfDifferent(office, existing, incoming);
    return { claims };
  }

  const routeDay = route && findRoute(office, route)?.readingDay;
  if (readingDay && routeDay && routeDay !== readingDay) {
    throw new Refusal(`Route ${route} is read on day ${routeDay}.`, "reading_day");
  }
  if (meter) checkMeter(office, meter, { reading: "last_reading", serial: "meter" });
  const alias = cells.optional("old_account");
  if (alias) claims.push(claim(`the account once numbered ${alias}`, number));
  const write = () => {
    const id = openAccount(office, incoming);
    if (alias) addAlias(office, alias, id);
  };
  return { claims, cents: incoming.openingCents, write };
}

const fieldsOf = (office: Office) => [...FIELDS, ...attributeFields(office)];

export const accountsImporter: Importer = {
  title: "Accounts",
  description: "Your existing customers, with each meter's last read and an opening balance.",
  fields: fieldsOf,
  dateFields: ["last_read_date", "deposit_date"],
  lookAhead: {
    fields: ["meter_use", "register"],
    notes: (cells) => [...mainMeterNotes(cells), ...registerNotes(cells)],
  },

  begin(office, notes) {
    const accountFields = accountFieldsAmong(fieldsOf(office));
    const firstRows = new Map<string, FirstRow>();
    return (cells) => {
      const number = cells.text("account");
      const existing = accountByNumber(office, number);
      const serial = serialIn(cells, notes);
      const use = meterUseIn(cells);
      if (use === "deduct") refuseIfNoMainMeter(office, cells, notes, existing);
      // A row that is sent again alone says by its `meter_use` that it is a further meter.
      const first =
        firstRows.get(number) ??
        (existing && cells.optional("meter_use") ? firstRowOf(office, existing, cells) : undefined);
      if (first && serial && serial !== first.serial) {
        refuseIfContradicts(cells, accountFields, first);
        return furtherMeterStep(
          office,
          cells,
          mustExist(meterIn(office, cells, notes)),
          first,
          existing,
        );
      }
      if (firstRows.has(number) && !serial && use !== "main")
        throw new Refusal(
          `Account ${number} has another row, so this meter needs its serial.`,
          "meter",
        );
      const incoming = accountIn(office, cells, notes);
      const row = { openedOn: incoming.openedOn, serial, said: saidIn(cells, accountFields) };
      return {
        ...accountStep(office, cells, incoming, existing),
        onTaken: () => firstRows.has(number) || firstRows.set(number, row),
      };
    };
  },
};

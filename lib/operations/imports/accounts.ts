import { mustExist } from "@/lib/core/invariant";
import { rowFor } from "@/lib/core/maps";
import { sumCents } from "@/lib/core/numbers";
import { Refusal } from "@/lib/core/refusal";
import { addMandate } from "@/lib/operations/payments/bank/mandates";
import { addAlias } from "@/lib/operations/payments/unmatched";
import { openAccount, postOpeningBalance } from "@/lib/operations/service/open";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { Cells } from "@/lib/platform/tables/cells";
import { isSupplied } from "@/lib/platform/tables/mapping";
import { takes } from "@/lib/rates/terms/use";
import { accountByNumber, refByNumber, type Account } from "@/lib/records/accounts/find";
import { indexingTogether } from "@/lib/records/accounts/search";
import { type EarlierDeposit, heldFor } from "@/lib/records/deposits/held";
import { entriesOf } from "@/lib/records/ledger/balances";
import { checkMeter, isInUse, placementsAt } from "@/lib/records/meters/placements";
import { findRoute } from "@/lib/records/meters/routes";
import { accountDoubts, refineAccountGuess } from "./account-columns";
import { emailsIn } from "./account-contact";
import { accountFields, codeFieldOf } from "./account-fields";
import { agedAsOf } from "./account-money";
import {
  accountIn,
  codedServices,
  isClosed,
  meterIn,
  meterUseIn,
  serialIn,
  type IncomingAccount,
} from "./account-row";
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
import { claim, type FileFacts, type Importer, type Step } from "./importer";
import { registerNotes } from "./registers";

/** An import never edits an account, so a row that disagrees with one is handed back. */
function refuseIfDifferent(office: Office, account: Account, incoming: IncomingAccount): void {
  const { location } = incoming;
  const placed = placementsAt(office, account.locationId);
  const meter = placed.find(({ serial }) => serial === location.meter?.serial) ?? placed[0];
  const opening = entriesOf(office, account.id).filter(({ kind }) => kind === "opening_balance");
  const isHeld = ({ kind, cents }: EarlierDeposit) =>
    heldFor(office, account.id).some((held) => held.kind === kind && held.charge.cents === cents);
  refuseDifferences(account, {
    name: account.name !== incoming.customer.name,
    service_address: account.address !== location.address,
    class: account.class !== incoming.class,
    status: !!incoming.closedOn && !account.closedOn,
    ...(!incoming.closedOn && {
      last_read_date: account.openedOn !== incoming.openedOn,
      ...meterDifferences(meter, location.meter),
    }),
    balance: sumCents(opening) !== sumCents(incoming.opening),
    ...Object.fromEntries(incoming.held.map((held) => [held.kind, !isHeld(held)])),
    ...Object.fromEntries(
      Object.entries(location.attributes).map(([name, value]) => [
        name,
        (account.attributes[name] ?? office.utility.tariff.attributes[name]?.default) !== value,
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

  const routeDay = route && readingDay && findRoute(office, route)?.readingDay;
  if (readingDay && routeDay && routeDay !== readingDay) {
    throw new Refusal(`Route ${route} is read on day ${routeDay}.`, "reading_day");
  }
  if (meter) checkMeter(office, meter, { reading: "last_reading", serial: "meter" });
  const alias = cells.optional("old_account");
  if (alias) claims.push(claim(`the account once numbered ${alias}`, number));
  const write = () => {
    const { opening, draft, ...terms } = incoming;
    const id = openAccount(office, terms);
    for (const part of opening) postOpeningBalance(office, id, part);
    if (draft) addMandate(office, id, "autopay", draft);
    if (alias) addAlias(office, alias, id);
  };
  return { claims, cents: sumCents(incoming.opening), write };
}

const sharedNote = (serial: string | undefined) => `${serial}\0shared`;

/** Notes each meter that several accounts have had, as a closed one and the next customer's do. */
function sharedMeterNotes() {
  const firstAccounts = new Map<string, string>();
  return (cells: Cells) => {
    const [serial, account] = [cells.optional("meter"), cells.text("account")];
    return serial && rowFor(firstAccounts, serial, () => account) !== account
      ? [sharedNote(serial)]
      : [];
  };
}

function remarker(office: Office, file: FileFacts) {
  const unlessGiven = (field: string, remark: string) =>
    isSupplied(file.mapping, field) ? undefined : remark;
  const undated = unlessGiven(
    "deposit_date",
    "Deposits that earn interest only from the last read, as the file has no date for them",
  );
  const aged = unlessGiven(
    "balance_date",
    `Balances that are aged as of ${english.date(agedAsOf(office, file))}`,
  );
  return (cells: Cells, { closedOn, draft, held, opening, openedOn, notes }: IncomingAccount) =>
    [
      closedOn && "Closed accounts, which keep their balances and are billed no more",
      closedOn && cells.optional("routing") && "Closed accounts whose bank draft is left out",
      draft && "Bank drafts, recorded as authorizations that you hold on paper",
      notes &&
        emailsIn(cells).length > 1 &&
        "Accounts with several emails, of which the first gets mail and the rest are in the notes",
      held.some(({ kind }) => kind === "deposit") && undated,
      opening.some(({ date }) => date !== openedOn) && aged,
    ].filter((remark): remark is string => !!remark);
}

export const accountsImporter: Importer = {
  title: "Accounts",
  description:
    "Your existing customers, as your old system exports them, with their meters, balances and deposits.",
  fields: accountFields,
  refineGuess: refineAccountGuess,
  doubts: accountDoubts,
  isByAccount: true,
  inBulk: indexingTogether,
  lookAhead: {
    fields: ["meter_use", "register", "status", "is_closed", "closed_date"],
    begin() {
      const sharedNotes = sharedMeterNotes();
      return (cells) => [...sharedNotes(cells), ...mainMeterNotes(cells), ...registerNotes(cells)];
    },
  },

  begin(office, file) {
    const { notes, mapping } = file;
    const repeatable = accountFieldsAmong(accountFields(office)).filter(({ name }) =>
      isSupplied(mapping, name),
    );
    const isOwnMeter = (serial: string | undefined) =>
      !notes.has(sharedNote(serial)) && !(serial && isInUse(office, serial));
    const remarksOn = remarker(office, file);
    const firstRows = new Map<string, FirstRow>();
    return (cells) => {
      const number = cells.text("account");
      const existing = refByNumber(office, number) && accountByNumber(office, number);
      const serial = serialIn(cells, notes);
      const use = meterUseIn(cells);
      const earlier = firstRows.get(number);
      // A closed account leaves a meter to whoever has it now.
      if (
        earlier?.isClosed &&
        serial !== earlier.serial &&
        (!earlier.hasMeter || !isOwnMeter(serial))
      )
        return { claims: [] };
      if (use === "deduct") refuseIfNoMainMeter(office, cells, notes, existing);
      // A row that is sent again alone says by its `meter_use` that it is a further meter.
      const first =
        earlier ??
        (existing && cells.optional("meter_use") && !isClosed(cells)
          ? firstRowOf(office, existing, cells)
          : undefined);
      if (first && serial && serial !== first.serial) {
        refuseIfContradicts(cells, repeatable, first);
        const untaken = codedServices(office, cells).find((service) => !takes(first, service));
        if (untaken)
          throw new Refusal(
            `The account's first row has no ${untaken}. Put the main meter's row first.`,
            codeFieldOf(untaken),
          );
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
      const incoming = accountIn(office, cells, file, isClosed(cells) && isOwnMeter(serial));
      const { openedOn, services, closedOn, location } = incoming;
      const row = {
        openedOn,
        serial,
        services,
        isClosed: !!closedOn,
        hasMeter: !!location.meter,
        said: saidIn(cells, repeatable),
      };
      return {
        ...accountStep(office, cells, incoming, existing),
        remarks: remarksOn(cells, incoming),
        onTaken: () => firstRows.has(number) || firstRows.set(number, row),
      };
    };
  },
};

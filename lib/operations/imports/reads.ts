import type { FileRow } from "@/db/schema";
import { rowFor } from "@/lib/core/maps";
import { Decimal, type Figure } from "@/lib/core/numbers";
import { daysBetween, type IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { Cells } from "@/lib/platform/tables/cells";
import { isSupplied } from "@/lib/platform/tables/mapping";
import type { Unit } from "@/lib/rates/terms/units";
import { soleMetersOf, type SoleMeter } from "@/lib/records/meters/next-reads";
import { checkFitsDials, type Placement } from "@/lib/records/meters/placements";
import { checkRead, insertRead, metersToRead } from "@/lib/records/meters/reads";
import { accountFinder } from "./account-finder";
import {
  ACCOUNT_FIELD,
  type Claim,
  type FileFacts,
  type Importer,
  refuseIfFuture,
  type Step,
} from "./importer";
import { meterOfRow, REGISTER_FIELD, registerNotes } from "./registers";

const UNIT_CODES: Record<Unit, RegExp> = {
  gallon: /^(g|gal|gals|gallons?)$/i,
  kgal: /^kgals?$/i,
  ccf: /^[ch]cf$/i,
  kilolitre: /^(kl|cubic_meter|m3)$/i,
};

/** A vendor's reading in another unit would bill wrongly if it were taken as it is. */
function checkUnit(office: Office, cells: Cells): void {
  const unit = cells.optional("unit");
  const billed = office.utility.tariff.unit;
  if (unit && !UNIT_CODES[billed].test(unit)) {
    throw new Refusal(
      `The reading is in ${unit}, but this utility bills ${english.t(`line.units.${billed}`)}.`,
      "unit",
    );
  }
}

/** Beside a `Read_Unit`, Badger gives a volume and not what the register shows, so the multiplier is already in it. */
function onRegister(cells: Cells, reading: Figure, { multiplier }: Placement): Figure {
  const headingOf = (field: string) =>
    cells.table.headers[cells.mapping.columns[field] ?? -1] ?? "";
  const isVolume =
    /read.units?$/i.test(headingOf("unit")) &&
    cells.optional("unit") &&
    !/billing/i.test(headingOf("reading"));
  return isVolume && multiplier !== "1"
    ? new Decimal(reading).div(multiplier).floor().toFixed()
    : reading;
}

/** More days than there are from year 0 to now, so that a meter and a day make one number. */
const DAYS_APART = 1_000_000;

const claimOf = (placementId: number, day: number, value: Figure): Claim => ({
  key: placementId * DAYS_APART + day,
  value,
  about: "the account's reading on that day",
});

const dayNumberOf = (date: IsoDate) => daysBetween("0001-01-01", date);

/** Takes the usual row, which is a new read of an account's only meter, with one query for its whole batch. */
function usualRowTaker(office: Office, { mapping }: FileFacts) {
  const column = mapping.columns.account ?? -1;
  const isPlain = !isSupplied(mapping, "unit") && !isSupplied(mapping, "register");
  const days = new Map<string, { date: IsoDate; day: number }>();
  let known: { batch: readonly FileRow[]; meters: Map<string, SoleMeter> } | undefined;

  return (cells: Cells, batch: readonly FileRow[]): Step | undefined => {
    if (!isPlain || cells.hasFixes()) return undefined;
    if (known?.batch !== batch) {
      const numbers = batch.map((row) => row.cells[column] ?? "");
      known = { batch, meters: soleMetersOf(office, numbers) };
    }
    const meter = known.meters.get(cells.text("account"));
    if (!meter) return undefined;
    const [, placementId, serial, dials, settledThrough] = meter;
    const { date, day } = rowFor(days, cells.text("date"), () => {
      const date = refuseIfFuture(office, cells.date("date"), "date");
      return { date, day: dayNumberOf(date) };
    });
    if (date <= settledThrough) return undefined;
    const reading = cells.quantity("reading");
    if ((cells.optional("meter") ?? serial) !== serial) return undefined;
    checkFitsDials(reading, dials, "reading");
    return {
      claims: [claimOf(placementId, day, reading)],
      write: () => insertRead(office.db, { placementId, date, reading }),
    };
  };
}

export const readsImporter: Importer = {
  title: "Meter reads",
  description: "This month's readings, from a spreadsheet or your meter vendor.",
  fields: () => [
    ACCOUNT_FIELD,
    {
      name: "date",
      label: "Read date",
      aliases: ["reading date", "date read", "read time"],
      preferred: ["current read date", "current reading date", "current date"],
      kind: "date",
      required: true,
    },
    {
      name: "reading",
      label: "Reading",
      aliases: ["meter reading", "read"],
      preferred: [
        "current reading",
        "current read",
        "new reading",
        "this reading",
        "this read",
        "current",
      ],
      kind: "volume",
      required: true,
    },
    {
      name: "meter",
      label: "Meter serial",
      aliases: ["serial", "serial no", "meter no", "meter id"],
      kind: "identifier",
    },
    { name: "unit", label: "Unit", aliases: ["read unit", "current read units", "units"] },
    REGISTER_FIELD,
  ],
  lookAhead: { fields: ["register"], begin: () => registerNotes },

  begin(office, file) {
    const { notes } = file;
    const [findAccount, takeUsual] = [accountFinder(office), usualRowTaker(office, file)];
    return (cells, batch) => {
      const usual = takeUsual(cells, batch);
      if (usual) return usual;
      const account = findAccount(cells);
      const date = refuseIfFuture(office, cells.date("date"), "date");
      const given = cells.quantity("reading");
      checkUnit(office, cells);
      const meter = meterOfRow(account, metersToRead(office, account, date), cells, notes);
      const reading = onRegister(cells, given, meter);
      const read = checkRead(office, account, meter, date, reading);
      return {
        claims: [claimOf(meter.id, dayNumberOf(date), reading)],
        write: read && (() => insertRead(office.db, read)),
      };
    };
  },
};

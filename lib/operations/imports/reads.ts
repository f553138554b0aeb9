import { Decimal, type Figure } from "@/lib/core/numbers";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { Cells } from "@/lib/platform/tables/cells";
import type { Unit } from "@/lib/rates/terms/units";
import type { Placement } from "@/lib/records/meters/placements";
import { checkRead, insertRead, metersToRead } from "@/lib/records/meters/reads";
import { accountFinder } from "./account-finder";
import { ACCOUNT_FIELD, type Importer, refuseIfFuture } from "./importer";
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

  begin(office, { notes }) {
    const findAccount = accountFinder(office);
    return (cells) => {
      const account = findAccount(cells);
      const date = refuseIfFuture(office, cells.date("date"), "date");
      const given = cells.quantity("reading");
      checkUnit(office, cells);
      const meter = meterOfRow(account, metersToRead(office, account, date), cells, notes);
      const reading = onRegister(cells, given, meter);
      const read = checkRead(office, account, meter, date, reading);
      return {
        claims: [
          {
            key: `${meter.id} ${date}`,
            value: reading,
            about: "the account's reading on that day",
          },
        ],
        write: read && (() => insertRead(office.db, read)),
      };
    };
  },
};

import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { Cells } from "@/lib/platform/tables/cells";
import type { Unit } from "@/lib/rates/terms/units";
import type { AccountRef } from "@/lib/records/accounts/find";
import { placementOn, placementsAt } from "@/lib/records/meters/placements";
import { checkRead, insertRead } from "@/lib/records/meters/reads";
import { ACCOUNT_FIELD, accountFinder, refuseIfFuture, type Importer } from "./importer";

const UNIT_CODES: Record<Unit, RegExp> = {
  gallon: /^(g|gal|gals|gallons?)$/i,
  kgal: /^kgals?$/i,
  ccf: /^[ch]cf$/i,
  kilolitre: /^(kl|cubic_meter|m3)$/i,
};

/** Vendors' files can hold things that would bill wrongly if taken as a plain read. */
function checkVendorColumns(
  office: Office,
  cells: Cells,
  account: AccountRef,
  date: IsoDate,
): void {
  const unit = cells.optional("unit");
  const billed = office.utility.tariff.unit;
  if (unit && !UNIT_CODES[billed].test(unit)) {
    throw new Refusal(
      `The reading is in ${unit}, but this utility bills ${english.t(`line.units.${billed}`)}.`,
      "unit",
    );
  }
  const register = cells.optional("register");
  if (register && !/^[01]$/.test(register)) {
    const why = "is one register of a compound meter. Enter the registers' sum as one reading.";
    throw new Refusal(`"${register}" ${why}`, "register");
  }
  const serial = cells.optional("meter");
  const expected = serial && placementOn(placementsAt(office, account.locationId), date)?.serial;
  const bare = (text: string) => text.replace(/^0+/, "").toUpperCase();
  if (serial && expected && bare(serial) !== bare(expected)) {
    const why = `Account ${account.number} has meter ${expected}, not ${serial}.`;
    throw new Refusal(`${why} If it was swapped, record the swap first.`, "meter");
  }
}

export const readsImporter: Importer = {
  title: "Meter reads",
  description: "This month's readings, from a spreadsheet or your meter vendor.",
  fields: () => [
    ACCOUNT_FIELD,
    {
      name: "date",
      label: "Read date",
      aliases: ["reading date", "date read", "read time", "current read date"],
      required: true,
    },
    {
      name: "reading",
      label: "Reading",
      aliases: ["current reading", "current read", "meter reading", "new reading", "read"],
      required: true,
    },
    { name: "meter", label: "Meter serial", aliases: ["serial", "serial no", "meter no"] },
    { name: "unit", label: "Unit", aliases: ["read unit", "current read units", "units"] },
    { name: "register", label: "Register", aliases: ["register no"] },
  ],
  dateFields: ["date"],
  begin(office) {
    const findAccount = accountFinder(office);
    return (cells) => {
      const account = findAccount(cells);
      const date = refuseIfFuture(office, cells.date("date"), "date");
      const reading = cells.quantity("reading");
      checkVendorColumns(office, cells, account, date);
      const read = checkRead(office, account, date, reading);
      return {
        claims: [
          {
            key: `${account.id} ${date}`,
            value: reading,
            about: "the account's reading on that day",
          },
        ],
        write: read && (() => insertRead(office.db, read)),
      };
    };
  },
};

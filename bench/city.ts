import { writeFileSync } from "node:fs";
import { dataPath } from "@/db/paths";
import { mustExist } from "@/lib/core/invariant";
import { changeAccounts } from "@/lib/operations/collections/review";
import { recordPayment } from "@/lib/operations/payments/payment";
import type { Host } from "@/lib/platform/host/host";
import { addUtility } from "@/lib/platform/office/manage";
import { openOffice } from "@/lib/platform/office/office";
import { loadTariff } from "@/lib/platform/office/tariff-files";
import { toCsv } from "@/lib/platform/tables/csv";
import { accountByNumber } from "@/lib/records/accounts/find";
import { balanceOf } from "@/lib/records/ledger/balances";
import { timeCommand } from "./timing";
import { addressOf, customerName, monthDates, numberOf } from "./utility";

const FURTHER = ["irrigation", "deduct"];

/** Of each ten accounts, one has an irrigation meter, one a deduct meter and one no meter. */
function metersOf(index: number) {
  const main = { serial: `C${index}`, use: "main", monthly: 3000 + ((index * 7919) % 20_000) };
  const use = FURTHER[index % 10];
  if (index % 10 === 2) return [];
  return use ? [main, { serial: `F${index}`, use, monthly: 1 + ((index * 31) % 2500) }] : [main];
}

function fileOf(name: string, rows: (string | number)[][]): string {
  writeFileSync(dataPath(name), toCsv(rows));
  return dataPath(name);
}

/** A year of the example city by the commands. Each bill is paid a month late, so every month ends with all unpaid. */
export function timeCity(host: Host, accounts: number) {
  addUtility(host, "city", loadTariff("example-city").source);
  const run = (...args: string[]) => timeCommand([...args, "--utility", "city"]);
  const all = Array.from({ length: accounts }, (_, index) => index);
  const openedOn = monthDates(0).readOn;
  const accountRows = all.flatMap((index) => {
    const who = [
      numberOf(index),
      customerName(index),
      addressOf(index),
      index % 4 ? "no" : "yes",
      openedOn,
    ];
    const meters = metersOf(index).map(({ serial, use }) => [...who, "", serial, use, "5/8", 0]);
    return meters.length > 0 ? meters : [[...who, "sewer garbage", "", "", "", ""]];
  });
  const headings =
    "account name service_address donates last_read_date services meter meter_use meter_size last_reading";
  const timed = {
    "import accounts": run(
      "import",
      "accounts",
      fileOf("city.csv", [headings.split(" "), ...accountRows]),
    ),
  };

  for (let month = 1; month <= 12; month++) {
    const { readOn, billedOn } = monthDates(month);
    const reads = all.flatMap((index) =>
      metersOf(index).map(({ serial, monthly }) => [
        numberOf(index),
        serial,
        readOn,
        monthly * month,
      ]),
    );
    const office = openOffice(host, "city");
    changeAccounts(office, () => {
      for (const index of all) {
        const { id } = mustExist(accountByNumber(office, numberOf(index)));
        const cents = balanceOf(office, id);
        if (cents > 0)
          recordPayment(office, {
            accountId: id,
            date: readOn,
            cents,
            method: "check",
            key: `${id}:${month}`,
          });
      }
    });
    Object.assign(timed, {
      "import reads": run(
        "import",
        "reads",
        fileOf("city.csv", [["account", "meter", "date", "reading"], ...reads]),
      ),
      "issue bills": run("bill", "--issue-date", billedOn),
    });
  }
  for (const report of ["sales-tax", "donations", "by-service"])
    Object.assign(timed, { [report]: run("export", report) });
  return Object.entries(timed).map(([step, { seconds, megabytes }]) => ({
    step,
    accounts,
    seconds: Number(seconds.toFixed(2)),
    "peak MB": megabytes,
  }));
}

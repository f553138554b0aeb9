// Checks the OWRS import against a folder of real tariffs, and times `price` on real use.
//   owrs-bills.csv                                 input for `price`, with an `expected` column
//   santa-monica.owrs, santa-monica-usage.csv.gz   optional
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import { mustExist } from "@/lib/core/invariant";
import { toCents } from "@/lib/core/numbers";
import { english } from "@/lib/platform/i18n/catalogs";
import { CLI, timeCsvParse, timeNode } from "./timing";

/** The expected bills are unrounded, and each of our lines is rounded. */
const TOLERANCE = 0.05;
const LEAST_AGREEING = 0.98;
/** What RateParser makes of Santa Monica's file. */
const SANTA_MONICA_CENTS = 7_659_850_741;
const PAIRED_RUNS = 3;

const folder = resolve(process.env.INIT_CWD ?? "", process.argv[2] ?? "");
const scratch = mkdtempSync(join(tmpdir(), "gallonage-conformance-"));
const output = join(scratch, "priced.csv");
const pricedRows = () => parse<Record<string, string>>(readFileSync(output), { columns: true });

function checkTariffs(): boolean {
  timeNode([CLI, "price", "owrs-bills.csv"], { cwd: folder, output, mayFail: true });
  const rows = pricedRows();
  const isWrong = ({ total, expected }: Record<string, string>) =>
    total && !(Math.abs(Number(total) - Number(expected)) <= TOLERANCE + 1e-9);
  const byTariff = (some: typeof rows) => new Map(some.map((row) => [row.tariff, row]));
  const [all, wrong, refused] = [
    rows,
    rows.filter(isWrong),
    rows.filter(({ total }) => !total),
  ].map(byTariff);
  if (!all || !wrong || !refused) return false;
  for (const [name, row] of wrong)
    console.log(
      `Wrong: ${name}, ${row.class}, use ${row.usage}: ${row.total}, not ${row.expected}`,
    );
  for (const [name, row] of refused) console.log(`Refused: ${name}, ${row.class}: ${row.error}`);
  const agreeing = [...all.keys()].filter((name) => !wrong.has(name) && !refused.has(name)).length;
  console.log(
    `${agreeing} of ${all.size} tariffs agree on all their cases (${rows.length} in all). Priced wrongly: ${wrong.size}.`,
  );
  return wrong.size === 0 && all.size > 0 && agreeing / all.size >= LEAST_AGREEING;
}

/** Both as whole processes, in alternation. The ratio is the median pair's. */
function timePricing(name: string, text: string) {
  const file = join(scratch, "usage.csv");
  writeFileSync(file, text);
  const pairs = Array.from({ length: PAIRED_RUNS }, () => {
    const reading = timeCsvParse(file);
    const pricing = timeNode([CLI, "price", file, "--tariff", "santa-monica.owrs"], {
      cwd: folder,
      output,
    });
    return { ...pricing, reading, ratio: pricing.seconds / reading };
  });
  const { seconds, reading, ratio, megabytes } = mustExist(
    pairs.sort((a, b) => a.ratio - b.ratio)[PAIRED_RUNS >> 1],
  );
  console.log(
    `${name}: ${seconds.toFixed(2)} s and ${megabytes} MB, ${ratio.toFixed(1)} times csv-parse's ${reading.toFixed(2)} s.`,
  );
}

function checkSantaMonica(): boolean {
  const packed = join(folder, "santa-monica-usage.csv.gz");
  if (!existsSync(packed)) return true;
  const text = gunzipSync(readFileSync(packed)).toString();
  timePricing("Santa Monica", text);
  const rows = pricedRows();
  const cents = rows.reduce((sum, { total = "0" }) => sum + toCents(total), 0);
  console.log(
    `${rows.length} uses come to ${english.money(cents)}, against ${english.money(SANTA_MONICA_CENTS)}.`,
  );

  // Use is the last column, and a fraction of its own makes each row unlike any other.
  let row = 0;
  timePricing(
    "With no two rows alike",
    text.replace(/,(\d+)(?=\r?\n)/g, (_, use) => `,${use}.${String(++row).padStart(6, "0")}`),
  );
  return cents === SANTA_MONICA_CENTS;
}

try {
  if (!existsSync(join(folder, "owrs-bills.csv")))
    throw new Error(`${folder} has no owrs-bills.csv.`);
  process.exitCode = [checkTariffs(), checkSantaMonica()].every(Boolean) ? 0 : 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

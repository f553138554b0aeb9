// Measures a large utility. ACCOUNTS and MONTHS set its size, and any arguments choose among the parts.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { timeCity } from "./city";
import { timeDaily } from "./daily";
import { timeImpact } from "./impact";
import { timeIntervals } from "./intervals";
import { timeMonth } from "./month";
import { timeMoveIn } from "./move-in";
import { timeNotices } from "./notices";
import { timeDesk, timeEmptyPage, timePages, timeRouteFile } from "./pages";
import { auditOnPhones } from "./phones";
import { timePosition } from "./position";
import { timePrint } from "./print";
import { timeUpgrade } from "./upgrade";
import { buildUtility, monthDates } from "./utility";

const ACCOUNTS = Number(process.env.ACCOUNTS ?? 50_000);
const MONTHS = Number(process.env.MONTHS ?? 24);

const folder = mkdtempSync(join(tmpdir(), "gallonage-bench-"));
process.env.GALLONAGE_DATA = join(folder, "data");
const emptyApp = join(folder, "empty");

try {
  console.log(
    `${availableParallelism()} cores, ${cpus()[0]?.model}, Node ${process.versions.node}`,
  );
  console.log(`${ACCOUNTS} accounts with ${MONTHS} months of bills and payments`);
  const office = await buildUtility(ACCOUNTS, MONTHS);
  let month = MONTHS;

  const parts: Record<string, () => unknown> = {
    impact: () => timeImpact(office, monthDates(month).billedOn),
    month: () => timeMonth(office, ++month),
    daily: () => timeDaily(office, monthDates(month).billedOn),
    position: () => timePosition(office),
    print: () => timePrint(office, folder),
    upgrade: () => timeUpgrade(office, join(folder, "old")),
    pages: async () => ({
      "empty Next page": await timeEmptyPage(emptyApp),
      ...(await timePages(office, 1, ++month)),
    }),
    desk: () => timeDesk(office),
    route: () => timeRouteFile(office),
    cores: () => timePages(office, availableParallelism(), ++month),
    phones: () => auditOnPhones(office, emptyApp),
    notices: () => timeNotices(office),
    intervals: () => timeIntervals(office),
    "move-in": () => timeMoveIn(office, ACCOUNTS),
    city: () => timeCity(office, Math.ceil(ACCOUNTS / 10)),
  };
  const asked = process.argv.slice(2);
  for (const [name, measure] of Object.entries(parts).filter(
    ([name]) => asked.length === 0 || asked.includes(name),
  )) {
    console.log(name);
    console.table(await measure());
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}

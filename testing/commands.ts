// Runs the real command in a folder of its own.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { scratchFolder } from "./office";

export const CLI = resolve("cli/gallonage.js");

/** A folder with these files in it, and ways to run commands there. */
export function workplace(files = {}, settings = {}) {
  const cwd = scratchFolder();
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(cwd, name), contents);
  const env = { ...process.env, GALLONAGE_DATA: join(cwd, "data"), ...settings };
  const run = (command, input) =>
    spawnSync("node", [CLI, ...command.split(" ")], {
      cwd,
      env,
      input,
      encoding: "utf8",
      maxBuffer: 1e8,
    });
  function start(command) {
    const child = spawn("node", [CLI, ...command.split(" ")], { cwd, env, stdio: "ignore" });
    return Object.assign(child, { ended: once(child, "exit") });
  }
  return { run, start, cwd, env, data: env.GALLONAGE_DATA };
}

const csv = (heading, count, row) =>
  [heading, ...Array.from({ length: count }, (_, index) => row(index))].join("\n");

/** A month of Wimberley, in which everyone uses 12,500 gallons, is billed $93.97 and pays $90. */
export const monthOfFiles = (count) => ({
  "accounts.csv": csv(
    "account,name,service_address,meter_size,class,last_read_date,last_reading",
    count,
    (n) => `A${n},Ada ${n},${n} Elm,5/8,residential,2026-02-01,0`,
  ),
  "reads.csv": csv("account,date,reading", count, (n) => `A${n},2026-03-01,12500`),
  "payments.csv": csv(
    "account,date,amount,method,reference",
    count,
    (n) => `A${n},2026-03-10,90,check,${n}`,
  ),
});

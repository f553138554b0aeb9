// Kills, races and starves the real command. FAULT_SEED repeats a run's moments of death.
import Sqlite from "better-sqlite3";
import fc from "fast-check";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { CLI, monthOfFiles, workplace } from "@/testing/commands";

const ACCOUNTS = 3000;
const SEED = Number(process.env.FAULT_SEED ?? Date.now());

/** Each step, and the rows of which it must leave exactly one an account. */
const STEPS = {
  "import accounts accounts.csv --utility wim": "accounts",
  "import reads reads.csv --utility wim": "reads where date = '2026-03-01'",
  "bill --issue-date 2026-03-05 --utility wim": "bills",
  "import payments payments.csv --utility wim": "entries where kind = 'payment'",
};

function utility() {
  const place = workplace(monthOfFiles(ACCOUNTS));
  place.run("utility add wim --tariff wimberley");
  function count(rows) {
    const client = new Sqlite(join(place.data, "gallonage.db"));
    const total = client.prepare(`select count(*) from ${rows}`).pluck().get();
    client.close();
    return total;
  }
  function expectWholeMonth() {
    expect(Object.values(STEPS).map(count)).toEqual([ACCOUNTS, ACCOUNTS, ACCOUNTS, ACCOUNTS]);
    expect(place.run("export balances --utility wim").stdout.match(/,3\.97$/gm)).toHaveLength(
      ACCOUNTS,
    );
    expect(place.run("verify").status).toBe(0);
  }
  return { ...place, count, expectWholeMonth };
}

test("SIGKILL during an import, a bill run and payments loses nothing and doubles nothing", async () => {
  const { run, start, count, expectWholeMonth } = utility();
  const delays = fc.sample(fc.noBias(fc.integer({ min: 0, max: 150 })), { seed: SEED, numRuns: 8 });
  for (const [command, rows] of Object.entries(STEPS)) {
    for (let deaths = 0; deaths < 2; deaths++) {
      const [before, child] = [count(rows), start(command)];
      // From its first commit, so that it dies at work and not while starting.
      while (child.exitCode === null && count(rows) === before) await sleep(10);
      const committed = count(rows);
      await sleep(delays.pop());
      child.kill("SIGKILL");
      await child.ended;
      expect(count(rows), `${command}, seed ${SEED}`).toBeGreaterThanOrEqual(committed);
    }
    expect([run("verify").status, run(command).status], `${command}, seed ${SEED}`).toEqual([0, 0]);
  }
  expectWholeMonth();
}, 180_000);

test("two of each at once do the work once", async () => {
  const { start, expectWholeMonth } = utility();
  for (const command of Object.keys(STEPS)) {
    const endings = await Promise.all([start(command).ended, start(command).ended]);
    expect(
      endings.map(([status]) => status),
      command,
    ).toEqual([0, 0]);
  }
  expectWholeMonth();
}, 180_000);

test.skipIf(process.platform === "win32")(
  "a full disk is named, and the work goes on once there is room",
  () => {
    const { run, cwd, env, expectWholeMonth } = utility();
    // A limit on the size of files makes writes fail part of the way through, as a full disk does.
    const starved = (command) =>
      spawnSync("sh", ["-c", `trap "" XFSZ; ulimit -f 160; exec node "$0" ${command}`, CLI], {
        cwd,
        env,
        encoding: "utf8",
      });
    for (const command of Object.keys(STEPS)) {
      expect(starved(command), command).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/The disk is full[^\n]*\n$/),
      });
      expect([run("verify").status, run(command).status], command).toEqual([0, 0]);
    }
    expectWholeMonth();
  },
  180_000,
);

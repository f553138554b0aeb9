import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import manifest from "@/package.json";
import { workplace } from "@/testing/commands";
import { tariffSource } from "@/testing/office";

test("price agrees with every monthly bill, and needs no database", () => {
  const { run, data } = workplace({});
  const { status, stdout } = run(`price ${resolve("testing/monthly-bills.csv")}`);
  const rows = parse(stdout, { columns: true });
  expect([status, rows.length, existsSync(data)]).toEqual([0, 99, false]);
  expect(rows.map((row) => row.total)).toEqual(rows.map((row) => row.expected));
});

test("price keeps every row and column, compares, and fails on a bad row", () => {
  const { run } = workplace({
    "mine.yaml": tariffSource("college-mound"),
    "uses.csv": 'Who;Gallons;Billed\n=1+1;"10,000";$150.00\nBo;-5;1\n',
  });
  const { status, stdout, stderr } = run("price uses.csv --tariff mine.yaml");
  expect(parse(stdout)).toEqual([
    ["Who", "Gallons", "Billed", "total", "error", "difference"],
    ["'=1+1", "10,000", "$150.00", "151.25", "", "-1.25"],
    ["Bo", "-5", "1", "", expect.stringContaining("usage: Use cannot be negative"), ""],
  ]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("Row 3")]);
});

test("--version gives the package's version", () => {
  expect(workplace({}).run("--version").stdout).toBe(`${manifest.version}\n`);
});

test("price reads a pipe", () => {
  const { stdout } = workplace({}).run("price - --tariff trinity", "usage,meter_size\n12500,5/8\n");
  expect(parse(stdout)[1]).toEqual(["12500", "5/8", "99.49", ""]);
});

test("a month from the command line", () => {
  const { run } = workplace({
    "accounts.csv":
      "account,name,service_address,meter_size,class,last_read_date,last_reading,balance\n001,Ada,1 Elm,5/8,residential,2026-02-01,1000,10\n002,Bo,2 Elm,5/8,residential,2026-02-01,9000,\n",
    "reads.csv":
      "account,date,reading\n001,2026-03-01,13500\n002,2026-03-01,8000\n003,2026-03-01,1\n",
    "payments.csv": "account,date,amount,method,reference\n001,2026-03-10,100,check,77\n",
  });
  const on = (command) => run(`${command} --utility wim`);
  expect(run("utility add wim --tariff wimberley").status).toBe(0);
  expect(on("import accounts accounts.csv").status).toBe(0);
  expect(on("import reads reads.csv")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^account,date,reading,problem\n003,/),
  });

  on("bill --issue-date 2026-03-04 --dry-run");
  for (let twice = 0; twice < 2; twice++) {
    expect(on("bill --issue-date 2026-03-05")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/\n002,backward,[^\n]+\n$/),
    });
  }
  on("import payments payments.csv");
  expect(on("export bills").stdout).toBe(
    "account,period_start,period_end,usage,total,issue_date,due_date\n001,2026-02-01,2026-03-01,12500,93.97,2026-03-05,2026-03-23\n",
  );
  expect(on("export balances").stdout).toBe("account,balance\n001,3.97\n002,0.00\n");
  expect(run("verify").status).toBe(0);
});

test.each([
  ["price missing.csv --tariff trinity", "There is no file at missing.csv"],
  ["price uses.csv --tariff atlantis", '"atlantis" is neither a file nor one of'],
  ["price uses.csv", "Give --tariff"],
  ["utility add staff --tariff trinity", "a page of the portal itself"],
  ["export bills --utility nowhere", 'no utility called "nowhere"'],
  ["bill --utility x --issue-date 2026-02-30", "Write a date"],
])("%s is refused with its cause", (command, cause) => {
  const { status, stderr } = workplace({ "uses.csv": "usage,meter_size\n1,1\n" }).run(command);
  expect([status, stderr]).toEqual([1, expect.stringContaining(cause)]);
  expect(stderr).not.toContain("    at ");
});

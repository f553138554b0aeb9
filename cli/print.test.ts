import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { workplace } from "@/testing/commands";
import { pagesOf, textOf } from "@/testing/pdf";

function town(paperless) {
  const place = workplace({
    "accounts.csv": [
      "account,name,service_address,meter_size,class,last_read_date,last_reading,email,paperless",
      `A1,Ada,"1 Elm, Wimberley, TX, 78676",5/8,residential,2026-02-01,0,a@example.com,${paperless}`,
      `A2,Bo,2 Elm,5/8,residential,2026-02-01,0,b@example.com,${paperless}`,
    ].join("\n"),
    "march.csv": "account,date,reading\nA1,2026-03-01,5000\nA2,2026-03-01,5000",
    "april.csv": "account,date,reading\nA1,2026-04-01,17500\nA2,2026-04-01,17500",
  });
  place.run("utility add w --tariff wimberley");
  const run = (command) => place.run(`${command} --utility w`);
  run("import accounts accounts.csv");
  function bill(reads, date) {
    run(`import reads ${reads}`);
    run(`bill --issue-date ${date}`);
  }
  return { ...place, run, bill };
}

test("print writes the latest run's paper bills, and warns of a missing ZIP code", async () => {
  const { run, bill, cwd } = town("no");
  bill("march.csv", "2026-03-03");
  bill("april.csv", "2026-04-03");
  const before = readdirSync(cwd);
  const { status, stdout, stderr } = run("print bills.pdf --format letter");
  expect([status, stdout]).toEqual([0, ""]);
  expect(stderr.match(/^Warning.*/gm)).toEqual([
    expect.stringContaining("no QR code"),
    "Warning: account A2 is addressed with no ZIP code: 2 Elm",
  ]);
  expect((await pagesOf(readFileSync(join(cwd, "bills.pdf")))).map(textOf)).toEqual([
    expect.stringMatching(/Ada 1 Elm Wimberley, TX 78676.*\$93\.97/),
    expect.stringMatching(/Bo 2 Elm.*\$93\.97/),
  ]);
  expect(readdirSync(cwd).filter((name) => !before.includes(name))).toEqual(["bills.pdf"]);
});

test("print says why it cannot, and leaves nothing behind", () => {
  const { run, bill, cwd } = town("yes");
  const before = readdirSync(cwd);
  function refuses(command, cause) {
    const { status, stderr } = run(command);
    expect([status, stderr.trim().split("\n")]).toEqual([1, [expect.stringContaining(cause)]]);
  }
  refuses("print bills.pdf", "no bill run");
  bill("march.csv", "2026-03-03");
  refuses("print bills.pdf", "None of this run's bills goes on paper");
  refuses("print bills.pdf --format poster", "Allowed choices are letter, postcard");
  refuses("print nowhere/bills.pdf", "nowhere/bills.pdf cannot be written");
  refuses("print data", "data is not a file");
  refuses("print data/gallonage.db", "the database itself");
  expect(readdirSync(cwd)).toEqual(before);
});

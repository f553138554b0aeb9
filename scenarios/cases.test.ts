import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scratchFile } from "@/testing/office";
import { playScenario, ScenarioFailure } from "./play";

const CASES = join(import.meta.dirname, "cases");

test.each(readdirSync(CASES).filter((name) => name.endsWith(".yaml")))("case %s", (name) => {
  playScenario(join(CASES, name));
});

describe("the runner", () => {
  /** Two steps that bill $93.97, and then these. */
  const scenario = (...steps) => `
tariff: wimberley
account: { meter_size: 5/8, last_read_date: 2026-01-01, last_reading: 0 }
steps:
  - { on: 2026-02-01, read: 12500 }
  - { on: 2026-02-05, bill: yes }
${steps.map((step) => `  - { ${step} }`).join("\n")}`;
  const WRONG = scenario(
    "on: 2026-02-06, expect: { balance: 90 }",
    "on: 2026-02-07, expect: { notice: yes }",
  );

  test.each([
    [
      "the first wrong sum",
      WRONG,
      "step 3, on 2026-02-06: expected balance to be 90.00, but it is 93.97.",
    ],
    ["a wrong answer", scenario("on: 2026-02-24, expect: { notice: no }"), "no, but it is yes"],
    ["a wrong list", scenario("on: 2026-02-06, expect: { bills: [] }"), "[], but it is [93.97]"],
    ["a file that is not YAML", "steps: [", "It is not YAML"],
    ["an empty file", "", "expected object"],
    ["a file with no account", "tariff: wimberley\nsteps: [{ on: 2026-02-01 }]", "account"],
    ["an unknown step", scenario("on: 2026-02-06, dance: yes"), /step 3: .*"dance"/],
    ["an unknown expectation", scenario("on: 2026-02-06, expect: { mood: 1 }"), /step 3.*"mood"/],
    ["a bad amount", scenario("on: 2026-02-06, pay: lots"), /step 3, pay.*Write an amount/],
    ["a day that does not exist", scenario("on: 2026-02-30, pay: 1"), "step 3, on: Write a date"],
    ["steps out of order", scenario("on: 2026-02-04, pay: 1"), /step 3.*earlier than/],
    ["a refused step", scenario("on: 2026-02-06, shut_off: yes"), /step 3.*shut_off was refused/],
    ["a missing refusal", scenario("on: 2026-02-06, pay: 1, refused: Too late"), "it was done"],
    ["an unknown tariff", scenario().replace("wimberley", "nowhere"), "nowhere"],
    ["an unknown column", scenario().replace("meter_size", "shoe"), '"shoe" is not a column'],
  ])("fails on %s", (_, contents, message) => {
    const play = () => playScenario(scratchFile(contents, "scenario.yaml"));
    expect(play).toThrow(ScenarioFailure);
    expect(play).toThrow(message);
  });

  test("fails on a file that is not there", () => {
    expect(() => playScenario(join(CASES, "absent.yaml"))).toThrow("no such file");
  });

  test("as a command, reports each file and exits non-zero at a failure", () => {
    const files = [join(CASES, "02-rebill-keeps-leak-credit.yaml"), scratchFile(WRONG, "bad.yaml")];
    const { status, stdout, stderr } = spawnSync("npm", ["run", "-s", "scenario", "--", ...files], {
      encoding: "utf8",
    });
    expect(stdout).toBe(`${files[0]}: passed\n`);
    expect(stderr).toContain("bad.yaml: step 3, on 2026-02-06: expected balance to be 90.00");
    expect(status).toBe(1);
  });
});

import { expect, test } from "vitest";
import { workplace } from "@/testing/commands";

test("close-month closes once, and case 21: bill refuses a date far ahead", () => {
  const { run } = workplace();
  const at = (command) => run(`${command} --utility wimberley`);
  run("utility add wimberley --tariff wimberley");
  const outcome = ({ status, stderr }) => [status, stderr];
  const saying = (status, words) => [status, expect.stringContaining(words)];

  expect(outcome(at("bill --issue-date 2062-02-05"))).toEqual(saying(1, "90 days"));
  expect(outcome(at("close-month 2026-03"))).toEqual(saying(0, "March 2026 is closed"));
  expect(outcome(at("close-month 2026-02"))).toEqual(saying(0, "was already closed"));
  expect(outcome(at("close-month 2062-01"))).toEqual(saying(1, "not over yet"));
});

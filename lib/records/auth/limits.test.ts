import { expect, test } from "vitest";
import { openDatabase } from "@/db/connection";
import { scratchDatabase } from "@/db/scratch";
import { NotFound, orNotFound } from "@/lib/core/refusal";
import { scratchFile } from "@/testing/office";
import { countTry, limitGuesses } from "./limits";

test("the 41st use of a form is refused, for that visitor alone and after a restart", async () => {
  const file = scratchFile("", "limits.db");
  const before = { db: openDatabase(file) };
  for (let tries = 0; tries < 40; tries++) await countTry(before, "form", ["apply", "192.0.2.1"]);
  const host = { db: openDatabase(file) };
  await expect(countTry(host, "form", ["apply", "192.0.2.1"])).rejects.toThrow("Wait 15 minutes");
  await expect(countTry(host, "form", ["apply", "192.0.2.2"])).resolves.toBeUndefined();
});

test("only wrong guesses count", async () => {
  const host = { db: scratchDatabase() };
  const guess = (answer) => limitGuesses(host, ["me"], () => orNotFound(answer));
  for (let tries = 0; tries < 20; tries++) await guess("right");
  for (let tries = 0; tries < 10; tries++) await expect(guess(undefined)).rejects.toThrow(NotFound);
  await expect(guess("right")).rejects.toThrow("too many tries");
});

import { expect, test } from "vitest";
import { STEPS } from "../steps";
import { simulate } from "./simulate";

test("every law holds in a town of each tariff, with every feature in play", async () => {
  const tally = new Map();
  const unused = () => Object.keys(STEPS).filter((name) => !tally.has(name));
  // Five seeds cover the tariffs. A rare step may take a few more.
  for (let seed = 1; seed <= 5 || (seed <= 12 && unused().length > 0); seed++)
    await simulate({ seed, addresses: 20, years: 1 }, tally);
  expect(unused()).toEqual([]);
}, 180_000);

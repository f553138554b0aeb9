import { expect, test } from "vitest";
import { moveIn } from "@/lib/operations/service/moves";
import { placementsAt } from "@/lib/records/meters/placements";
import { swapMeter } from "@/lib/records/meters/swap";
import { act, addAccount, bill, billed, fresh, on, read, testOffice } from "@/testing/office";
import { correctMeter } from "./meter-errors";

const METER = { size: "5/8", reading: "0" };

test("case 04: a meter can be corrected after it has been pulled", () => {
  const office = testOffice("wimberley", { today: "2026-02-05" });
  const account = addAccount(office);
  act(office, () => swapMeter(office, account.locationId, "2026-01-15", "4600", METER));
  read(office, account, { "2026-02-01": 2500 });
  bill(office, "2026-02-05");
  const [pulled] = placementsAt(office, account.locationId);
  const removal = { placementId: pulled.id, removedOn: "2026-01-15", lastReading: "4600" };
  act(office, () =>
    correctMeter(office, account, { ...METER, multiplier: "0.5" }, { reason: "Ran fast" }, removal),
  );
  expect(billed(office, account)).toEqual([[4800, "50.65"]]);
});

test("case 25d: tampering lifts the 12-month limit only for the one who tampered", () => {
  const office = testOffice("richland", { today: "2024-03-05" });
  const earlier = addAccount(office, { openedOn: "2024-01-01" });
  const terms = { customer: { name: "Next" }, class: "residential", openedOn: "2024-02-01" };
  const next = fresh(office, { id: act(office, () => moveIn(office, earlier.id, "3000", terms)) });
  read(office, next, { "2024-03-02": 6000 });
  bill(office, "2024-03-05");
  const later = on(office, "2026-01-05");
  act(later, () =>
    correctMeter(
      later,
      next,
      { ...METER, multiplier: "2" },
      { reason: "Altered", tampering: true },
    ),
  );
  // $21 covers 3,000 gallons, and 3,000 more are $5.25. Then 1%.
  expect(billed(later, next)).toEqual([[6000, "26.51"]]);
  expect(billed(later, earlier).map(([, total]) => total)).toEqual(["21.21"]);
});

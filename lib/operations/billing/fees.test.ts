import { expect, test } from "vitest";
import { resolveTariffNote } from "@/lib/platform/office/manage";
import { swapMeter } from "@/lib/records/meters/swap";
import { mornings } from "@/testing/collections";
import { act, addAccount, ask, balance, fresh, on, testOffice } from "@/testing/office";
import { postUpgradeFee, upgradeFees } from "./fees";

test("case 20: a 3-inch seasonal fee waits for the minimum to be corrected", () => {
  const office = testOffice("monarch", { today: "2026-02-01" });
  const account = addAccount(office, { meter: { size: "3" } });
  ask(office, account, "seasonal_stop", { lastDay: "2026-02-01" }, { reading: "0" });
  ask(on(office, "2026-08-03"), account, "restart", { restartDay: "2026-08-03" }, {});
  mornings(office, "2026-08-04");
  expect(balance(office, account)).toBe("0.00");

  resolveTariffNote(office, {
    effective: "2021-01-01",
    noteId: "three_inch_minimum",
    resolution: "A digit was lost.",
    figure: "730.35",
  });
  mornings(office, "2026-08-05", "2026-08-06");
  expect(balance(office, account)).toBe("4382.10");
});

test("case 24d: a larger meter's buy-in and membership are offered to staff, and post once", () => {
  const office = testOffice("wimberley", { today: "2026-01-30" });
  const { id, locationId } = addAccount(office);
  act(office, () => swapMeter(office, locationId, "2026-01-30", "0", { size: "2", reading: "0" }));
  const account = fresh(office, { id });
  const offered = () => upgradeFees(office, account).map(({ fee, cents }) => [fee.id, cents]);
  const charge = () => act(office, () => postUpgradeFee(office, account, "equity_buy_in"));

  // Seven more service units, at $5,098 and at $180.
  expect(offered()).toEqual([
    ["equity_buy_in", 3_568_600],
    ["membership", 126_000],
  ]);
  expect(balance(office, account)).toBe("0.00");
  charge();
  expect(charge).toThrow("has been charged");
  expect([balance(office, account), offered()]).toEqual(["35686.00", [["membership", 126_000]]]);
});

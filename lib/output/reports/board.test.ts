import { expect, test } from "vitest";
import { closeWorkOrder } from "@/lib/operations/field/close";
import { orderWork } from "@/lib/operations/field/dispatch";
import { workOrderById } from "@/lib/records/work-orders/orders";
import { billedInMarch } from "@/testing/collections";
import { on, pay } from "@/testing/office";
import { boardReport } from "./board";
import { recordSupply } from "./water-loss";

test("the board's page has a month's money, aging, loss and work", async () => {
  const { office: march, account } = billedInMarch();
  pay(on(march, "2026-03-10"), account, "2026-03-10", "50.00");
  recordSupply(march, { month: "2026-02-01", pumped: "15625", bought: "0" });
  closeWorkOrder(
    march,
    workOrderById(march, orderWork(march, { kind: "repair", place: "Well 2" })),
    { date: march.today },
  );
  const office = on(march, "2026-04-20");
  pay(office, account, "2026-04-02", "43.97");

  const report = await boardReport(office, "2026-03-01");
  expect(report.money).toEqual({
    opening: 0,
    billed: 9397,
    paid: 5000,
    adjusted: 0,
    closing: 4397,
  });
  expect(report.aging.map(({ cents }) => cents)).toEqual([4397, 0, 0, 0]);
  expect([report.percentLost, report.work]).toEqual(["20.0", [{ kind: "repair", orders: 1 }]]);
});

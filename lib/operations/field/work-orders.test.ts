import { describe, expect, test } from "vitest";
import { toCents, toDollars } from "@/lib/core/numbers";
import { acceptUse } from "@/lib/operations/billing/usage-decisions";
import { declareCold } from "@/lib/operations/collections/calendar";
import { openNotices } from "@/lib/operations/collections/notices";
import { orderAllShutoffs, orderShutoff } from "@/lib/operations/collections/shutoff-orders";
import { correctRead } from "@/lib/operations/corrections/meter-errors";
import { undoBatchLine } from "@/lib/operations/corrections/undo-keyed";
import {
  addToBatch,
  batchById,
  linesOfBatch,
  openBatch,
} from "@/lib/operations/payments/counter/batches";
import { returnPayment } from "@/lib/operations/payments/record";
import { fulfillRequest } from "@/lib/operations/requests/fulfill";
import { requestById, withdrawRequest } from "@/lib/operations/requests/requests";
import { orderWorkForRequest } from "@/lib/operations/requests/work";
import { closeAccount, moveIn } from "@/lib/operations/service/moves";
import { workListPdf } from "@/lib/output/print/field-lists";
import { valveAtAGlance } from "@/lib/output/wording/at-a-glance";
import { accountById } from "@/lib/records/accounts/find";
import { addNote, notesOf, notesShown } from "@/lib/records/accounts/notes";
import { placementsAt } from "@/lib/records/meters/placements";
import { readsAt } from "@/lib/records/meters/reads";
import { shutoffOf } from "@/lib/records/standing/service";
import { standingOf } from "@/lib/records/standing/standing";
import { ordersDue, ordersToAnswer } from "@/lib/records/work-orders/lists";
import { workName, workOrderById, workOrdersOf } from "@/lib/records/work-orders/orders";
import { tasksOf } from "@/lib/system/today/tasks";
import { billedInMarch, mailNotices, mornings } from "@/testing/collections";
import {
  act,
  addAccount,
  ask,
  balance,
  bill,
  billed,
  fresh,
  on,
  pay,
  read,
  testOffice,
  textOfPdf,
} from "@/testing/office";
import { closeWorkOrder, reportNotDone } from "./close";
import {
  confirmCalledOff,
  forgoReread,
  orderAgain,
  orderReread,
  orderWork,
  retypeDoubtedRead,
} from "./dispatch";

const opened = (office, account) =>
  workOrdersOf(office, account.id).filter(({ status }) => status === "open");
const latest = (office, account) => workOrdersOf(office, account.id)[0];
const close = (office, order, report = {}) =>
  act(office, () =>
    closeWorkOrder(office, workOrderById(office, order.id), { date: office.today, ...report }),
  );

/** Billed $93.97 on March 5 and noticed on the 24th. Monday, April 6 is a lawful day. */
function truckOut() {
  const { office: march, account } = billedInMarch();
  mornings(march, "2026-03-24");
  mailNotices(march, "2026-03-24");
  const office = on(march, "2026-04-06");
  const order = workOrderById(
    office,
    act(office, () => orderShutoff(office, account)),
  );
  return {
    office,
    account,
    order,
    owed: toDollars(standingOf(office, account).underNotice.owedCents),
  };
}

describe("a shutoff order", () => {
  test("is not made before the notice's days have run", () => {
    const { office, account } = billedInMarch();
    mornings(office, "2026-03-24");
    mailNotices(office, "2026-03-24");
    expect(() => orderShutoff(on(office, "2026-03-30"), account)).toThrow("days have not run out");
    expect(orderAllShutoffs(on(office, "2026-03-30"))).toBe(0);
  });

  test("shuts off when it is closed, as the decision of whoever ordered it", () => {
    const { office, account, order } = truckOut();
    close({ ...office, actor: "fay" }, order, { reading: "14000", note: "Locked" });
    expect(shutoffOf(office, account.id)).toMatchObject({
      ground: "nonpayment",
      decidedBy: "test",
    });
    expect(latest(office, account)).toMatchObject({
      status: "done",
      closedBy: "fay",
      note: "Locked",
    });
    expect(readsAt(office, account.locationId)[0]).toMatchObject({
      date: "2026-04-06",
      reading: "14000",
    });
    expect(() => close(office, order)).toThrow("already been closed");
  });

  test.each([
    ["pays", ({ office, account, owed }) => pay(office, account, office.today, owed), "has paid"],
    [
      "disputes the bill",
      ({ office, account }) => ask(office, account, "complaint", { description: "No" }),
      "on hold",
    ],
    [
      "asks for a plan",
      ({ office, account }) => ask(office, account, "payment_plan", { months: "3" }),
      "on hold",
    ],
    [
      "asks for a medical hold",
      ({ office, account }) => ask(office, account, "medical_hold", { hasDoctor: "yes" }),
      "on hold",
    ],
    ["is in a cold emergency", ({ office }) => declareCold(office, office.today), "on hold"],
    [
      "moves out",
      ({ office, account }) =>
        act(office, () => closeAccount(office, account.id, office.today, "13000")),
      "closed",
    ],
  ])("is withdrawn at once when the customer %s", (_, happen, why) => {
    const scene = truckOut();
    const { office, account, order } = scene;
    happen(scene);
    expect(workOrderById(office, order.id)).toMatchObject({
      status: "withdrawn",
      outcome: expect.stringContaining(why),
    });
    expect(() => close(office, order)).toThrow("Do not shut off");
    expect(shutoffOf(office, account.id)).toBeUndefined();
    expect(tasksOf(office).map(({ what }) => what)).toContain("Stop the shutoff at 1 Creek Road");
  });

  test("stands after a part payment, and waits over a Friday with nobody on duty the next day", async () => {
    const { office, account, order } = truckOut();
    pay(office, account, office.today, "10.00");
    const friday = on(office, "2026-04-10");
    mornings(office, "2026-04-10");
    expect(() => close(friday, order)).toThrow("waits until April 13, 2026");
    expect(await textOfPdf(workListPdf(friday))).not.toContain("Creek Road");
    expect(await textOfPdf(workListPdf(on(office, "2026-04-13")))).toMatch(
      /1 Creek Road.*CALL THE OFFICE FIRST/,
    );
    close(on(office, "2026-04-13"), order);
    expect(shutoffOf(office, account.id).offOn).toBe("2026-04-13");
  });

  test("that was carried out after the payment sends the truck back, at no charge", () => {
    const { office, account, order, owed } = truckOut();
    pay(office, account, office.today, owed);
    const before = balance(office, account);
    confirmCalledOff(office, workOrderById(office, order.id), { isOff: true });
    expect(ordersToAnswer(office)).toEqual([]);
    close(office, opened(office, account)[0]);
    expect([latest(office, account).kind, balance(office, account)]).toEqual(["turn_on", before]);
  });

  test("is followed by an order to reconnect, for as long as the payment stands", () => {
    const { office, account, order } = truckOut();
    close(office, order);
    const paid = pay(office, account, office.today, balance(office, account));
    expect(opened(office, account).map(workName)).toEqual(["Reconnect"]);
    act(office, () => returnPayment(office, account, paid, "Insufficient funds"));
    expect(opened(office, account)).toEqual([]);
    pay(office, account, office.today, balance(office, account));
    close(office, opened(office, account)[0]);
    expect(shutoffOf(office, account.id)).toBeUndefined();
  });
});

describe("an order for a request", () => {
  const moveOut = { lastDay: "2026-03-12", forwardTo: "2 Elm Street" };

  test("is for the day asked, and closing it closes the account", () => {
    const { office, account } = billedInMarch();
    const request = ask(office, account, "move_out", moveOut);
    const [order] = opened(office, account);
    expect(ordersDue(office)).toEqual([]);
    expect(() => close(office, order, { reading: "13000" })).toThrow("asked for March 12, 2026");
    const then = on(office, "2026-03-12");
    expect(() => close(then, order)).toThrow("Enter the final reading");
    close(then, order, { reading: "13000", note: "Nobody home" });
    expect(fresh(office, account).closedOn).toBe("2026-03-12");
    expect(requestById(office, request.id)).toMatchObject({ status: "done", result: null });
  });

  test("ends with a request that is withdrawn, or finished at the desk", () => {
    const { office, account } = billedInMarch();
    withdrawRequest(office, ask(office, account, "move_out", moveOut));
    ask(office, account, "leak_report", { description: "Wet" }, {});
    expect(workOrdersOf(office, account.id).map(({ status }) => status)).toEqual([
      "done",
      "withdrawn",
    ]);
  });

  test("swaps a meter once, and leaves its cost to the office", () => {
    const { office, account } = billedInMarch();
    const request = ask(office, account, "meter_size", { size: "1" });
    expect(opened(office, account)).toEqual([]);
    orderWorkForRequest(office, request);
    close(office, opened(office, account)[0], {
      reading: "13000",
      meter: { serial: "N1", size: "1", reading: "0" },
    });
    act(office, () => fulfillRequest(office, requestById(office, request.id), { cents: 0 }));
    expect(placementsAt(office, account.locationId).map(({ size }) => size)).toEqual(["5/8", "1"]);
  });

  test("that could not be done goes back to the office, which orders it again", () => {
    const { office, account } = billedInMarch();
    ask(office, account, "leak_report", { description: "Wet" });
    reportNotDone(office, latest(office, account), "Gate locked");
    expect(tasksOf(office).map(({ why }) => why)).toContain("Gate locked");
    orderAgain(office, latest(office, account));
    expect([ordersToAnswer(office).length, ordersDue(office).length]).toEqual([0, 1]);
  });
});

test.each([
  ["a read with a digit too many is set aside", "175000", "2026-04-03", "17700", [5200]],
  ["a read that went backward is set aside", "1750", "2026-04-03", "17700", [5200]],
  ["a read of the same day is replaced", "175000", "2026-04-01", "17500", [5000]],
  ["a high read that was right stays held", "175000", "2026-04-03", "176000", []],
])("on a re-read, %s", (_, doubted, day, reading, uses) => {
  const { office: march, account } = billedInMarch();
  read(march, account, { "2026-04-01": doubted });
  orderReread(on(march, "2026-04-01"), account);
  const office = on(march, day);
  close(office, latest(office, account), { reading });
  bill(office, day);
  expect(
    billed(office, account)
      .slice(1)
      .map(([use]) => use),
  ).toEqual(uses);
});

describe("a re-read that is overtaken", () => {
  function ordered() {
    const { office: march, account } = billedInMarch();
    const office = on(march, "2026-04-01");
    read(office, account, { "2026-04-01": 520_000 });
    orderReread(office, account);
    return { office, account };
  }

  test("is withdrawn by a correction, and by accepting the use once that is confirmed", () => {
    const [one, other] = [ordered(), ordered()];
    act(one.office, () =>
      correctRead(one.office, one.account, "2026-04-01", "20000", { reason: "Slip" }),
    );
    expect(() => forgoReread(other.office, other.account, "2026-04-01")).toThrow(
      "A re-read is ordered",
    );
    forgoReread(other.office, other.account, "2026-04-01", "forgo");
    expect([one, other].map(({ office, account }) => latest(office, account).status)).toEqual([
      "withdrawn",
      "withdrawn",
    ]);
  });

  test("stands for as long as the retyped read is doubted too", () => {
    const { office, account } = ordered();
    const [{ placementId, date }] = readsAt(office, account.locationId);
    const after = ["9000", "20000"].map((reading) => {
      retypeDoubtedRead(office, account, { placementId, date, reading });
      return latest(office, account).status;
    });
    expect(after).toEqual(["open", "withdrawn"]);
  });

  test("by a bill hands its reading to the office", () => {
    const { office, account } = ordered();
    act(office, () => acceptUse(office, account, "2026-04-01", "507500"));
    bill(office, "2026-04-01");
    close(office, latest(office, account), { reading: "20000" });
    expect(tasksOf(office).map(({ why }) => why)).toContainEqual(
      expect.stringContaining("20,000 of April 1, 2026 was not saved"),
    );
  });
});

test("an account says that its water was turned off by hand, until it is turned on", () => {
  const { office, account } = billedInMarch();
  const said = ["turn_off", "turn_on"].map((kind) => {
    orderWork(office, { kind, accountId: account.id, instructions: "For the plumber" });
    close(office, latest(office, account));
    return valveAtAGlance(office, workOrdersOf(office, account.id))?.text;
  });
  expect(said).toEqual(["For the plumber", undefined]);
});

test("the day's list is in route order, and a reader's note stays when the customer moves", () => {
  const office = testOffice();
  const stops = [
    ["South", 1],
    ["North", 20],
    ["North", 3],
  ].map(([route, sequence]) =>
    addAccount(office, { location: { route, sequence, address: `${sequence} ${route} Road` } }),
  );
  orderWork(office, { kind: "repair", place: "The tower" });
  for (const { id } of [...stops, stops[0]])
    orderWork(office, { kind: "leak_check", accountId: id });
  expect(ordersDue(office).map(({ address }) => address)).toEqual([
    "3 North Road",
    "20 North Road",
    "1 South Road",
    "The tower",
  ]);

  addNote(office, stops[0].id, { text: "Behind the shed", isForReader: true });
  addNote(office, stops[0].id, { text: "Hard of hearing" });
  const terms = { customer: { name: "Next" }, class: "residential", openedOn: "2026-02-01" };
  const next = accountById(
    office,
    act(office, () => moveIn(office, stops[0].id, "10", terms)),
  );
  expect(notesOf(office, next).map(({ text }) => text)).toEqual(["Behind the shed"]);
  expect(notesShown({ ...office, role: "field" }, stops[0])).toHaveLength(1);
});

describe("a shutoff that goes wrong", () => {
  test("by a line keyed on the wrong account needs a new notice, and nothing says that it is paid", () => {
    const { office, account, owed } = truckOut();
    const before = balance(office, account);
    const batch = batchById(office, openBatch(office, { receivedOn: "2026-03-10" }));
    const line = { cents: toCents(owed), method: "check", key: "wrong" };
    act(office, () => addToBatch(office, batch, account, line));
    act(office, () => undoBatchLine(office, batch, linesOfBatch(office, batch)[0].id));
    expect([balance(office, account), latest(office, account).outcome]).toEqual([
      before,
      "The office must mail a new notice first.",
    ]);
    expect(openNotices(office, "to_print")).toHaveLength(1);
  });

  test("because the rest of the money was entered late costs no fee, and is turned back on", () => {
    const { office, account, order } = truckOut();
    // $93.97 and its $5.00 late fee.
    pay(office, account, "2026-04-06", "30.00");
    close(office, order);
    pay(office, account, "2026-04-03", "68.97");
    expect([balance(office, account), workName(latest(office, account))]).toEqual([
      "0.00",
      "Reconnect",
    ]);
  });

  test("by a valve closed after payment is on Today until the water is back", () => {
    const { office, account, owed } = truckOut();
    pay(office, account, office.today, owed);
    confirmCalledOff(office, latest(office, account), { isOff: true });
    const urgent = () =>
      tasksOf(office).filter(({ what }) => what.startsWith("Turn the water back on"));
    expect(urgent()).toMatchObject([{ deadline: "2026-04-06" }]);
    close(office, latest(office, account));
    expect(urgent()).toEqual([]);
  });

  test("is not undone by a hand-made order without a question", () => {
    const { office, account, order } = truckOut();
    close(office, order);
    const turnOn = (confirmed) => () =>
      orderWork(office, { kind: "turn_on", accountId: account.id, confirmed });
    expect(turnOn()).toThrow(/is shut off until \$[\d.]+ is paid/);
    expect(turnOn("early")).not.toThrow();
  });
});

import { buffer } from "node:stream/consumers";
import { expect, test } from "vitest";
import { NotFound } from "@/lib/core/refusal";
import { statementOf } from "@/lib/operations/billing/statement";
import { billPdf } from "@/lib/output/print/bill-pdf";
import { complaintRegister, queueOf } from "@/lib/output/reports/queue";
import { english } from "@/lib/platform/i18n/catalogs";
import { requestsOf } from "@/lib/records/standing/requests";
import {
  act,
  addAccount,
  ask,
  balance,
  bill,
  billed,
  fresh,
  inBook,
  liveBills,
  on,
  read,
  testOffice,
  textOfPdf,
  told,
} from "@/testing/office";
import { fulfillRequest } from "./fulfill";
import { allowsDisclosure, makeRequest, requestById } from "./requests";

function served(name, today = "2026-01-16") {
  const office = testOffice(name, { today });
  return { office, account: addAccount(office) };
}

test("a season away is not billed, its ends are prorated, and coming back costs the seasonal fee", () => {
  const { office, account } = served("monarch");
  ask(office, account, "seasonal_stop", { lastDay: "2026-01-16" }, { reading: "0" });
  bill(office, "2026-01-20");
  read(office, account, { "2026-03-01": 0 });
  const [away] = bill(on(office, "2026-04-20"), "2026-04-20");
  expect([away.proposed, away.exception]).toEqual([[], undefined]);

  ask(on(office, "2026-05-17"), account, "restart", { restartDay: "2026-05-17" }, {});
  read(office, account, { "2026-06-01": 0, "2026-07-01": 0 });
  for (const date of ["2026-06-02", "2026-07-02"]) bill(on(office, date), date);
  // $48.69 × 15 ÷ 30 is $24.35, and 1% is added.
  expect(liveBills(office, account).map(({ start, cents }) => [start, cents])).toEqual([
    ["2026-01-01", 2459],
    ["2026-05-17", 2459],
    ["2026-06-01", 4918],
  ]);
  expect(inBook(office, "fee_revenue")).toBe("194.76");
});

test("moving out while away brings no further bill, and the deposit comes straight back", () => {
  const office = testOffice("monarch", { today: "2026-01-16" });
  const account = addAccount(office, {
    held: [{ kind: "deposit", cents: 5000, paidOn: "2026-01-01" }],
  });
  ask(office, account, "seasonal_stop", { lastDay: "2026-01-16" }, { reading: "0" });
  bill(office, "2026-01-20");
  ask(
    on(office, "2026-04-01"),
    account,
    "move_out",
    { lastDay: "2026-04-01", forwardTo: "x" },
    { reading: "0" },
  );
  bill(office, "2026-04-02");
  expect(balance(office, account)).toBe("-25.41");
});

test.each([
  ["richland", [["2026-02-01", "100"]], "0.00"],
  [
    "richland",
    [
      ["2026-02-01", "100"],
      ["2028-01-31", "101.5"],
    ],
    "20.00",
  ],
  [
    "richland",
    [
      ["2026-02-01", "100"],
      ["2028-01-31", "101.6"],
    ],
    "0.00",
  ],
  [
    "richland",
    [
      ["2026-02-01", "100"],
      ["2028-02-01", "100"],
    ],
    "0.00",
  ],
  ["wimberley", [["2026-02-01", "104"]], "30.00"],
])("at %s, meter tests %j that cost 20 dollars each are charged %s", (name, tests, charged) => {
  const { office, account } = served(name);
  for (const [date, percent] of tests) {
    ask(
      on(office, date),
      account,
      "meter_test",
      { observe: "no" },
      { cents: 2000, test: { percent, tester: "Hill Country Meters" } },
    );
  }
  expect(balance(office, account)).toBe(charged);
  expect(told(office, account)[0]).toMatch(
    /Hill Country Meters tested it on \w+ \d+, 202\d\. It counted 10/,
  );
});

test("a relocation costs at most the tap fee, and a refused report changes nothing", () => {
  const { office, account } = served("monarch");
  const request = ask(office, account, "relocation", { place: "By the gate" });
  const report = (cents) =>
    act(office, () => fulfillRequest(office, requestById(office, request.id), { cents }));
  expect(() => report(70_001)).toThrow("at most $700.00");
  report(41_000);
  expect(() => report(41_000)).toThrow("already been closed");
  expect(balance(office, account)).toBe("410.00");
});

test("a change of size shares the month's minimum by days", () => {
  const { office, account } = served("wimberley");
  ask(
    office,
    account,
    "meter_size",
    { size: "1" },
    { cents: 0, reading: "0", meter: { size: "1", reading: "0" } },
  );
  read(office, account, { "2026-02-01": 0, "2026-03-01": 0 });
  bill(office, "2026-03-02");
  // 15 of 31 days at $36 and 16 at $90 are $63.87, and 0.5% is added.
  expect(billed(office, account)).toEqual([
    [0, "64.19"],
    [0, "90.45"],
  ]);
});

test("a complaint needs a written result, names the regulator, and stays in the register", async () => {
  const { office, account } = served("richland");
  const request = ask(office, account, "complaint", { description: "Brown water" });
  expect(() => fulfillRequest(office, request, {})).toThrow("Write the result");
  fulfillRequest(on(office, "2026-01-20"), request, { note: "The main was flushed." });
  expect(told(office, account)[0]).toContain("Public Utility Commission of Texas");
  expect((await complaintRegister.load(office, {})).rows).toMatchObject([
    {
      name: "Ada Rivers",
      address: "1 Creek Road",
      madeOn: "2026-01-16",
      nature: "Complaint: Brown water",
      result: "The main was flushed.",
      keepUntil: "2028-01-20",
    },
  ]);
});

test("a renter gets the bill, and the owner keeps the debt", async () => {
  const { office, account } = served("wimberley");
  ask(
    office,
    account,
    "renter_billing",
    { renterName: "Lee Tenant", renterAddress: "PO Box 4", staysLiable: "yes" },
    {},
  );
  read(office, account, { "2026-02-01": 12_500 });
  bill(office, "2026-02-02");
  const statement = statementOf(office, account, liveBills(office, account)[0].id);
  const pdf = await buffer(billPdf(office, fresh(office, account), statement, english));
  expect(await textOfPdf(pdf)).toMatch(/Lee Tenant PO Box 4.*Ada Rivers/);
  expect(balance(office, account)).toBe("93.97");
});

test("details are private until the office records consent, and again the moment it is withdrawn", () => {
  const { office, account } = served("wimberley");
  const isAllowed = () => allowsDisclosure(requestsOf(office, account));
  const request = ask(office, account, "disclosure", { allow: "yes" });
  expect(isAllowed()).toBe(false);
  act(office, () => fulfillRequest(office, request, { chargeFee: true }));
  expect([isAllowed(), balance(office, account)]).toEqual([true, "5.00"]);
  ask(office, account, "disclosure", { allow: "no" });
  expect(isAllowed()).toBe(false);
});

test("a request is made once, about one's own bills, for a day to come", () => {
  const { office, account } = served("richland", "2026-02-06");
  const neighbor = addAccount(office);
  for (const each of [account, neighbor]) read(office, each, { "2026-02-01": 100 });
  bill(office, "2026-02-02");
  const request = {
    kind: "move_out",
    details: { lastDay: "2026-02-06", forwardTo: "x" },
    key: "once",
  };
  expect(makeRequest(office, account, request)).toBe(makeRequest(office, account, request));
  expect(queueOf(office)).toMatchObject([{ deadline: "2026-02-09" }]); // Friday's is due on Monday
  expect(() => makeRequest(office, account, { ...request, key: "twice" })).toThrow("already asked");
  expect(() => ask(office, account, "seasonal_stop", { lastDay: "2026-02-05" })).toThrow(
    "Choose today",
  );
  expect(() => ask(office, account, "restart", { restartDay: "2026-03-01" })).toThrow(
    "out of date",
  );
  expect(() =>
    ask(office, account, "dispute", { bill: String(liveBills(office, neighbor)[0].id) }),
  ).toThrow(NotFound);
});

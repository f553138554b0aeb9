import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openDatabase } from "@/db/connection";
import { closeAccount, moveIn } from "@/lib/operations/service/moves";
import { resolveTariffNote } from "@/lib/platform/office/manage";
import { openOffice } from "@/lib/platform/office/office";
import { balanceOf } from "@/lib/records/ledger/balances";
import { verifyBooks } from "@/lib/records/ledger/verify";
import { standingOf } from "@/lib/records/standing/standing";
import {
  act,
  addAccount,
  bill,
  billed,
  liveBills,
  pay,
  read,
  scratchFolder,
  testOffice,
} from "@/testing/office";
import { issueBills, proposeBills } from "./bill-run";
import { recordMailing, startRun } from "./runs";
import { statementOf } from "./statement";

test("a read becomes a bill, a due date and a balance", () => {
  const office = testOffice();
  const account = addAccount(office, { openedOn: "2026-02-01", meter: { reading: "100000" } });
  read(office, account, { "2026-03-01": 112_500 });
  bill(office, "2026-03-05");
  expect(liveBills(office, account)).toMatchObject([
    { start: "2026-02-01", end: "2026-03-01", usage: "12500", cents: 9397, dueDate: "2026-03-23" },
  ]);
  expect(balanceOf(office, account.id)).toBe(9397);
  expect(verifyBooks(office)).toEqual([]);
});

test("the preview writes nothing and agrees with the run", () => {
  const office = testOffice();
  const account = addAccount(office);
  read(office, account, { "2026-02-01": 5000 });
  const preview = [...proposeBills(office, "2026-02-03")].flat();
  expect(billed(office, account)).toEqual([]);
  expect(bill(office, "2026-02-03")).toEqual(preview);
});

test("several months of reads are billed a month each, up to the issue date", () => {
  const office = testOffice();
  const account = addAccount(office);
  read(office, account, { "2026-02-01": 5000, "2026-03-01": 15_000, "2026-04-01": 16_000 });
  bill(office, "2026-03-05");
  expect(billed(office, account)).toEqual([
    [5000, "51.26"],
    [10_000, "76.38"],
  ]);
});

describe("billing twice (case 17)", () => {
  test("runs that interleave on two connections bill each account once", () => {
    const file = join(scratchFolder(), "books.db");
    const first = testOffice("wimberley", { db: openDatabase(file) });
    const second = openOffice({ ...first, db: openDatabase(file) }, "wimberley");
    act(first, () => {
      for (let n = 0; n < 1100; n++)
        read(first, addAccount(first, { number: `A${n}` }), { "2026-02-01": 5000 });
    });
    const runs = [first, second].map((office) =>
      issueBills(office, startRun(office, { kind: "cycle", issueDate: "2026-02-03" })),
    );
    while (
      runs
        .reverse()
        .map((run) => run.next().done)
        .includes(false)
    );
    expect(first.db.$client.prepare("select count(*), sum(cents) from bills").raw().get()).toEqual([
      1100,
      1100 * 5126,
    ]);
  });

  test("the database itself refuses a second live bill, and any edit", () => {
    const office = testOffice();
    read(office, addAccount(office), { "2026-02-01": 5000 });
    bill(office, "2026-02-03");
    const run = (sql) => () => office.db.$client.exec(sql);
    const columns =
      'account_id, run_id, tariff_id, "end", usage, basis, cents, issue_date, due_date, facts';
    expect(
      run(`insert into bills (start, ${columns}) select '2026-01-20', ${columns} from bills`),
    ).toThrow("already has a live bill");
    for (const table of ["bills", "bill_lines", "entries", "postings"]) {
      expect(run(`update ${table} set cents = 0`)).toThrow("append-only");
      expect(run(`delete from ${table}`)).toThrow("append-only");
    }
    expect(run("replace into postings select * from postings")).toThrow("append-only");
  });
});

test("verify finds a bill whose lines were tampered with", () => {
  const office = testOffice();
  read(office, addAccount(office), { "2026-02-01": 5000 });
  bill(office, "2026-02-03");
  office.db.$client.exec(
    "drop trigger bill_lines_no_update; update bill_lines set cents = cents + 1",
  );
  expect(verifyBooks(office)).toEqual(["Found a bill that differs from the sum of its lines: 1."]);
});

test("Monarch's 3-inch account is held until the figure is corrected", () => {
  const office = testOffice("monarch");
  const account = addAccount(office, { meter: { size: "3" } });
  read(office, account, { "2026-02-01": 0 });
  expect(bill(office, "2026-02-03")[0].exception.message).toContain("$70.35");
  expect(billed(office, account)).toEqual([]);

  resolveTariffNote(office, {
    effective: "2021-01-01",
    noteId: "three_inch_minimum",
    resolution: "Order",
    figure: "730.35",
  });
  bill(openOffice(office, "monarch"), "2026-02-04");
  expect(billed(office, account)).toEqual([[0, "737.65"]]);
});

test("a move shares one read between a final and a first bill, both prorated", () => {
  const office = testOffice("richland");
  const leaving = addAccount(office, { openedOn: "2026-04-01" });
  const terms = { customer: { name: "New" }, class: "residential", openedOn: "2026-04-16" };
  const arriving = { id: act(office, () => moveIn(office, leaving.id, "2500", terms)) };
  read(office, arriving, { "2026-05-01": 3500 });
  bill(office, "2026-05-04");
  // Half of $21 each; the first also pays for 1,000 gallons over its 1,500.
  expect(billed(office, leaving)).toEqual([[2500, "12.37"]]);
  expect(billed(office, arriving)).toEqual([[1000, "10.61"]]);
  expect(bill(office, "2026-09-01")[0].exception).toBeUndefined();
});

test("an account cannot close before the end of its last bill", () => {
  const office = testOffice();
  const account = addAccount(office);
  read(office, account, { "2026-02-01": 5000 });
  bill(office, "2026-02-03");
  expect(() => closeAccount(office, account.id, "2026-01-20", "4000")).toThrow(
    "billed through February 1, 2026",
  );
});

test("under a week of new service joins the next bill", () => {
  const office = testOffice();
  const account = addAccount(office, { openedOn: "2026-01-29", isNewService: true });
  read(office, account, { "2026-02-01": 300, "2026-03-01": 5000 });
  bill(office, "2026-02-03");
  bill(office, "2026-03-03");
  expect(billed(office, account)).toEqual([[5000, "51.26"]]);
});

test("a late mailing moves the due date", () => {
  const office = testOffice();
  const account = addAccount(office);
  read(office, account, { "2026-02-01": 5000 });
  const run = startRun(office, { kind: "cycle", issueDate: "2026-03-03" });
  Array.from(issueBills(office, run));
  expect(liveBills(office, account)[0].dueDate).toBe("2026-03-19");
  recordMailing(office, run.id, "2026-03-05");
  expect(liveBills(office, account)[0].dueDate).toBe("2026-03-23");
});

test("a statement carries the balance forward, and payments settle the oldest bill first", () => {
  const office = testOffice("wimberley", { today: "2026-03-10" });
  const account = addAccount(office, { openingCents: 1000 });
  read(office, account, { "2026-02-01": 5000, "2026-03-01": 15_000 });
  bill(office, "2026-02-03");
  pay(office, account, "2026-02-10", "40");
  bill(office, "2026-03-05");
  expect(statementOf(office, account, liveBills(office, account)[1].id)).toMatchObject({
    previousCents: 6126,
    activity: [{ cents: -4000 }],
    position: { cents: 9764 },
  });
  expect(standingOf(office, account)).toMatchObject({
    cents: 9764,
    overdueCents: 2126,
    dues: [{ date: "2026-03-23", cents: 7638 }],
  });
});

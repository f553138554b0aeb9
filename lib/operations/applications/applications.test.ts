import { expect, test, vi } from "vitest";
import { secretToken } from "@/lib/core/codes";
import { toDollars } from "@/lib/core/numbers";
import { connectApplicant } from "@/lib/operations/requests/fulfill";
import { requestById } from "@/lib/operations/requests/requests";
import { closeAccount } from "@/lib/operations/service/moves";
import { compose } from "@/lib/output/channels/email/compose";
import { letterPdf } from "@/lib/output/print/letter";
import { refundsOwed } from "@/lib/output/reports/deposits";
import { queueOf } from "@/lib/output/reports/queue";
import { documentById, documentsOf, keepDocument } from "@/lib/platform/documents/documents";
import { listMail } from "@/lib/platform/outbox/outbox";
import { eventsOf } from "@/lib/platform/timeline/events";
import { readQuoteRequest } from "@/lib/rates/quotes/quote-questions";
import { accountsAtAddress } from "@/lib/records/accounts/address";
import { accountById } from "@/lib/records/accounts/find";
import { accountsWithHeld } from "@/lib/records/deposits/held";
import { setInterestRate } from "@/lib/records/deposits/interest";
import { verifyBooks } from "@/lib/records/ledger/verify";
import {
  act,
  addAccount,
  ask,
  balance,
  bill,
  billed,
  fresh,
  inBook,
  on,
  pay,
  read,
  testOffice,
  textOfPdf,
} from "@/testing/office";
import { findApplication } from "./applications";
import {
  deleteOldUnsentApplications,
  replyToOffice,
  saveUnsentApplication,
  submitApplication,
} from "./apply";
import { sendLinkByReference, sendResumeLink } from "./come-back";
import { explainDelay, recordInspection } from "./connect";
import { approveApplication, askApplicant, refuseApplication, withdrawApplication } from "./decide";

const MONDAY = "2026-03-02";

function startApplication(office, typed = {}, details = {}) {
  const token = secretToken();
  const request = readQuoteRequest(office.utility.tariff, office.version, {
    meter_size: "5/8",
    ...typed,
  }).value;
  const answers = {
    name: "Thu Nguyễn",
    email: "thu@example.com",
    phone: "5125550142",
    language: "en",
    serviceAddress: "12 Cypress Bend",
    request,
    ...details,
  };
  saveUnsentApplication(office, token, answers);
  return () => findApplication(office, token);
}

function apply(office, typed, details) {
  const current = startApplication(office, typed, details);
  act(office, () => submitApplication(office, current(), "Thu Nguyễn"));
  return current;
}

function approveAndPay(office, current, cents = {}, previous = undefined) {
  act(office, () => approveApplication(office, current(), { cents }, previous));
  const account = accountById(office, current().accountId);
  pay(office, account, office.today, toDollars(current().quote.cents));
  return account;
}

const subjects = (office) =>
  listMail(office, {})
    .rows.reverse()
    .map(({ topic }) => compose(office, topic).subject.split(": ")[1]);

test("from quote to first prorated bill, with an email at each step and nothing retyped", () => {
  const office = testOffice("wimberley", { today: MONDAY });
  const current = apply(office, { inside_city: "no" });
  askApplicant(office, current(), "Your deed, please.");
  replyToOffice(office, current(), "Added.");
  act(office, () => approveApplication(office, current(), { cents: {} }));
  const account = accountById(office, current().accountId);
  const start = () =>
    act(office, () =>
      connectApplicant(office, current(), { date: MONDAY, reading: "0", meter: { size: "5/8" } }),
    );

  expect(start).toThrow("$6,974.00 must be paid");
  expect(bill(office, "2026-04-30")).toMatchObject([{ proposed: [] }]);
  pay(office, account, MONDAY, "6974");
  expect(start).toThrow("inspection");
  recordInspection(office, current(), { date: MONDAY, passed: true });
  start();
  expect(start).toThrow("moved on");

  read(office, account, { "2026-03-17": 2000 });
  bill(office, "2026-03-20");
  // $36 × 15 ÷ 30, 2,000 gallons at $3, and 0.5%.
  expect(billed(office, account)).toEqual([[2000, "24.12"]]);
  expect(fresh(office, account)).toMatchObject({
    name: "Thu Nguyễn",
    address: "12 Cypress Bend",
    email: "thu@example.com",
  });
  expect([inBook(office, "memberships_held"), inBook(office, "fee_revenue")]).toEqual([
    "180.00",
    "6794.00",
  ]);
  expect(subjects(office)).toEqual([
    "We have your application",
    "We need something more from you",
    "We have your answer",
    "Your application is approved",
    "There is nothing more to pay",
    "Your plumbing passed its inspection",
    "Your service has started",
  ]);
});

test.each([
  ["richland", {}, "2026-03-09", "2026-03-09"],
  ["richland", { kind: "existing_meter" }, "2026-03-03", "2026-03-03"],
  ["wimberley", {}, "2026-03-16", "2026-03-09"],
  ["richland", { extension_feet: "350" }, "2026-03-09", "2026-04-01"],
])(
  "%s %j sent and paid on Monday, March 2 is answered by %s and served by %s",
  (name, typed, answer, service) => {
    const office = testOffice(name, { today: MONDAY });
    const current = apply(office, typed);
    expect(queueOf(office)[0].deadline).toBe(answer);
    approveAndPay(office, current, { meter_installation: 0, extension: 100 });
    expect(queueOf(office)[0].deadline).toBe(service);
    explainDelay(office, current(), "2026-05-01", "A bore under the highway.");
    expect(queueOf(office)[0].deadline).toBe("2026-05-01");
  },
);

test("sending twice makes one application, with one signed agreement", async () => {
  const office = testOffice("wimberley", { today: MONDAY });
  const current = apply(office);
  submitApplication(office, current(), "Someone Else");
  const documents = documentsOf(office, { applicationId: current().id });
  expect([queueOf(office).length, documents.length, subjects(office).length]).toEqual([1, 1, 1]);
  const text = await textOfPdf(documentById(office, documents[0].id).content);
  expect(text).toMatch(/Service agreement.*\$6,974\.00 Thu Nguyễn Signed online on March 2, 2026/);
});

test("an address takes one application at a time, however it is typed", () => {
  const office = testOffice("trinity");
  const rival = startApplication(office, {}, { serviceAddress: "12 Oak Street" });
  const first = apply(office, {}, { serviceAddress: "12 OAK ST., Spring, TX" });
  expect(() => startApplication(office, {}, { serviceAddress: "12  oak st" })).toThrow(
    "already an application",
  );
  expect(() => submitApplication(office, rival(), "Me")).toThrow("already an application");
  apply(office, {}, { serviceAddress: "12 Oak Street, Apt 2" });
  withdrawApplication(office, first());
  submitApplication(office, rival(), "Me");
  expect(queueOf(office)).toHaveLength(2);
});

test("a refusal's letter gives the ground and the right to complain, and what was paid is owed back", async () => {
  const office = testOffice("trinity");
  const current = apply(office);
  approveAndPay(office, current);
  act(office, () =>
    refuseApplication(office, current(), "outside_area", "The lot is across the county line."),
  );
  const [refusal] = eventsOf(office, { applicationId: current().id });
  expect(await textOfPdf(letterPdf(office, refusal))).toMatch(
    /outside the area.*county line.*right to complain to the Public Utility Commission/,
  );
  expect(refundsOwed(office)).toMatchObject([{ cents: 70_000 }]);
  expect(inBook(office, "deposits_held")).toBe("0.00");
});

test("a transfer closes the old account on the same read, and the membership goes with the land", () => {
  const office = testOffice("wimberley", { today: "2026-01-16" });
  const seller = addAccount(office, {
    held: [{ kind: "membership", cents: 18_000, paidOn: "2026-01-01" }],
  });
  const asked = ask(office, seller, "transfer", {
    lastDay: "2026-01-16",
    newName: "Thu",
    forwardTo: "9 Far Road",
  });
  const current = apply(office, { kind: "transfer" }, { serviceAddress: "1 creek rd" });
  expect(accountsAtAddress(office, current().serviceAddress)).toEqual([seller]);
  const buyer = approveAndPay(office, current, {}, seller.number);
  expect(fresh(office, seller).closedOn).toBeNull();

  act(office, () => connectApplicant(office, current(), { date: "2026-01-16", reading: "2000" }));
  bill(office, "2026-01-16");
  expect(fresh(office, seller)).toMatchObject({
    closedOn: "2026-01-16",
    mailingAddress: "9 Far Road",
  });
  expect(requestById(office, asked.id).status).toBe("done");
  expect([balance(office, seller), balance(office, buyer), inBook(office, "fee_revenue")]).toEqual([
    "24.12",
    "0.00",
    "60.00",
  ]);
  expect(accountsWithHeld(office, "held")).toEqual([buyer.id]);
  expect([inBook(office, "memberships_held"), verifyBooks(office)]).toEqual(["180.00", []]);
});

test("an unsent application is kept for 30 days, and then deleted with its uploads", () => {
  const office = testOffice("trinity", { today: MONDAY });
  const current = startApplication(office);
  const subject = { applicationId: current().id };
  keepDocument(office, subject, {
    kind: "upload",
    name: "deed.pdf",
    type: "pdf",
    content: Buffer.from("%PDF-"),
  });
  sendResumeLink(office, current());
  sendResumeLink(office, current());
  deleteOldUnsentApplications(on(office, "2026-04-01"));
  expect(subjects(office)).toEqual(["Finish your application"]);
  deleteOldUnsentApplications(on(office, "2026-04-02"));
  expect([current(), documentsOf(office, subject), subjects(office)]).toEqual([undefined, [], []]);
});

// The buyer pays $34 + $26, and owes $180 more only if the seller had theirs back against $24.12.
test.each([
  ["before", "180.00", "-155.88"],
  ["after", "0.00", "24.12"],
])(
  "case 17: a membership is still held when the seller's final bill comes %s the buyer applies",
  (order, buyerOwes, sellerOwes) => {
    const office = testOffice("wimberley", { today: "2026-01-16" });
    const seller = addAccount(office, {
      held: [{ kind: "membership", cents: 18_000, paidOn: "2026-01-01" }],
    });
    const billSeller = () => {
      act(office, () => closeAccount(office, seller.id, "2026-01-16", "2000"));
      bill(office, "2026-01-16");
    };
    if (order === "before") billSeller();
    const current = apply(office, { kind: "transfer" }, { serviceAddress: "1 Creek Road" });
    const buyer = approveAndPay(office, current, {}, seller.number);
    if (order === "after") billSeller();
    act(office, () => connectApplicant(office, current(), { date: "2026-01-16", reading: "2000" }));

    expect(accountsWithHeld(office, "held")).toEqual([buyer.id]);
    expect(inBook(office, "memberships_held")).toBe("180.00");
    expect(current().quote.cents).toBe(6000);
    expect([balance(office, buyer), balance(office, seller)]).toEqual([buyerOwes, sellerOwes]);
  },
);

test("case 24e: a deposit for service that never starts goes back with interest", () => {
  const office = testOffice("richland", { today: MONDAY });
  act(office, () => setInterestRate(office, 2026, "4"));
  const current = apply(office, { kind: "existing_meter" });
  const account = approveAndPay(office, current);
  const later = on(office, "2026-08-30");
  act(later, () => withdrawApplication(later, current()));
  // $50 × 4% × 181 ÷ 365 is $0.99.
  expect(balance(later, account)).toBe("-50.99");
  expect(refundsOwed(later)).toMatchObject([{ cents: 5099 }]);
});

function withMail() {
  vi.stubEnv("GALLONAGE_SMTP_URL", "smtp://mail.example.com");
  vi.stubEnv("GALLONAGE_MAIL_FROM", "office@example.com");
  vi.stubEnv("GALLONAGE_URL", "https://water.example.com");
}

test("a reference and its email bring the link again, three times a day at most", () => {
  withMail();
  const monday = testOffice("trinity", { today: MONDAY });
  const { reference, token } = apply(monday)();
  const office = on(monday, "2026-03-03");
  sendLinkByReference(office, reference, "other@example.com");
  sendLinkByReference(office, "BBBB-BBBB", "thu@example.com");
  expect(subjects(office)).toHaveLength(1);

  for (let tries = 0; tries < 5; tries++)
    sendLinkByReference(office, reference.replace("-", " ").toLowerCase(), "Thu@Example.com");
  expect(subjects(office)).toEqual(Array(4).fill("We have your application"));
  const [{ topic, recipient }] = listMail(office, {}).rows;
  expect(recipient).toBe("thu@example.com");
  expect(compose(office, topic).text).toContain(`/trinity/apply/${token}`);
});

test("an unsent application is found by its reference too, but only where mail can be sent", () => {
  const office = testOffice("trinity", { today: MONDAY });
  const { reference } = startApplication(office)();
  sendLinkByReference(office, reference, "thu@example.com");
  expect(subjects(office)).toEqual([]);
  withMail();
  sendLinkByReference(office, reference, "thu@example.com");
  expect(subjects(office)).toEqual(["Finish your application"]);
});

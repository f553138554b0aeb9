// A utility in a database of its own, and the steps that most billing tests start with.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { extractText } from "unpdf";
import { onTestFinished } from "vitest";
import { scratchDatabase } from "@/db/scratch";
import { clockOn } from "@/lib/core/clock";
import { toCents, toDollars } from "@/lib/core/numbers";
import { issueBills } from "@/lib/operations/billing/bill-run";
import { startRun } from "@/lib/operations/billing/runs";
import { changeAccounts } from "@/lib/operations/collections/review";
import { recordPayment } from "@/lib/operations/payments/payment";
import { fulfillRequest } from "@/lib/operations/requests/fulfill";
import { makeRequest, requestById } from "@/lib/operations/requests/requests";
import { openAccount } from "@/lib/operations/service/open";
import { compose } from "@/lib/output/channels/email/compose";
import { describeEvent } from "@/lib/output/wording/events";
import { english } from "@/lib/platform/i18n/catalogs";
import { addUtility, changeSettings } from "@/lib/platform/office/manage";
import { officeOn, openOffice } from "@/lib/platform/office/office";
import { bundledTariffs, loadTariff } from "@/lib/platform/office/tariff-files";
import { listMail } from "@/lib/platform/outbox/outbox";
import { eventsOf } from "@/lib/platform/timeline/events";
import { accountById } from "@/lib/records/accounts/find";
import { billsOf } from "@/lib/records/bills/bills";
import { balanceOf } from "@/lib/records/ledger/balances";
import { recordRead } from "@/lib/records/meters/reads";

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "gallonage-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function scratchFile(contents, name = "table.csv") {
  const path = join(scratchFolder(), name);
  writeFileSync(path, contents);
  return path;
}

/** A bundled tariff, a file, or one of the worked examples beside this file. */
export function tariffSource(name) {
  if (bundledTariffs().includes(name) || existsSync(name)) return loadTariff(name).source;
  return readFileSync(join(import.meta.dirname, "tariffs", `${name}.yaml`), "utf8");
}

export function testOffice(
  tariff = "wimberley",
  { today = "2026-12-01", settings = {}, db = scratchDatabase() } = {},
) {
  const host = { db, clock: clockOn(today), actor: "test" };
  const slug = basename(tariff, ".yaml");
  addUtility(host, slug, tariffSource(tariff));
  changeSettings(openOffice(host, slug), settings);
  return openOffice(host, slug);
}

/** Does something as a door would, in a transaction that ends with a review. */
export const act = changeAccounts;

export function addAccount(office, { meter = {}, location = {}, customer = {}, ...terms } = {}) {
  const id = act(office, () =>
    openAccount(office, {
      customer: { name: "Ada Rivers", ...customer },
      location: {
        address: "1 Creek Road",
        attributes: { inside_city: "no" },
        meter: { size: "5/8", reading: "0", ...meter },
        ...location,
      },
      class: "residential",
      openedOn: "2026-01-01",
      isNewService: false,
      ...terms,
    }),
  );
  return accountById(office, id);
}

export function read(office, account, readings) {
  for (const [date, reading] of Object.entries(readings)) {
    recordRead(office, accountById(office, account.id), date, String(reading));
  }
}

/** Runs the bills, and returns what was planned for each account. */
export function bill(office, issueDate) {
  return [
    ...issueBills(office, startRun(office, { kind: "cycle", issueDate, mailedOn: issueDate })),
  ].flat();
}

export function pay(office, account, date, dollars) {
  const payment = {
    accountId: account.id,
    date,
    cents: toCents(dollars),
    method: "check",
    key: crypto.randomUUID(),
  };
  return act(office, () => recordPayment(office, payment));
}

/** An account's live bills, earliest first. */
export const liveBills = (office, account) =>
  billsOf(office, account)
    .filter((bill) => !bill.canceledOn)
    .reverse();

/** Its live bills as `[use, total]`. */
export const billed = (office, account) =>
  liveBills(office, account).map((bill) => [Number(bill.usage), toDollars(bill.cents)]);

/** The same office on another day. */
export const on = officeOn;

export const fresh = (office, account) => accountById(office, account.id);

export const balance = (office, account) => toDollars(balanceOf(office, account.id));

/** What a ledger book holds, with credits as positive. */
export function inBook(office, book) {
  const query = office.db.$client.prepare(
    "select coalesce(-sum(cents), 0) from postings where book = ?",
  );
  return toDollars(query.pluck().get(book));
}

/** What an account's timeline says, latest first. */
export const told = (office, account) =>
  eventsOf(office, { accountId: account.id }).map((event) =>
    Object.values(describeEvent(english, event)).join(" ").trim(),
  );

/** Makes a request and, given a report, carries it out. */
export function ask(office, account, kind, details = {}, report) {
  return act(office, () => {
    const id = makeRequest(office, fresh(office, account), {
      kind,
      details,
      key: crypto.randomUUID(),
    });
    if (report) fulfillRequest(office, requestById(office, id), { date: office.today, ...report });
    return requestById(office, id);
  });
}

export const textOfPdf = async (bytes) =>
  (await extractText(new Uint8Array(bytes), { mergePages: true })).text.replace(/\s+/g, " ");

/** The outbox as it would be sent now, earliest first. */
export const mailOf = (office) =>
  listMail(office, {})
    .rows.reverse()
    .map(({ recipient, topic }) => ({ to: recipient, ...compose(office, topic) }));

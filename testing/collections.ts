// Steps for tests of payments and collections.
import { issueBills } from "@/lib/operations/billing/bill-run";
import { startRun } from "@/lib/operations/billing/runs";
import { dateNotices, openNotices, recordNoticeMailed } from "@/lib/operations/collections/notices";
import { Sensitive } from "@/lib/platform/host/sealing";
import { openOffice } from "@/lib/platform/office/office";
import { runDaily } from "@/lib/system/schedule/daily";
import { act, addAccount, inBook, on, read, testOffice } from "./office";

export const ROUTING = "123123123";

export const CONTACT = {
  phone: "(512) 555-0100",
  address: "1 Example Street, Wimberley, TX",
  officeHours: "8 to 5",
};
export const BANK = {
  bankName: "Example Bank",
  routing: ROUTING,
  companyId: "1000000000",
  skipsPrenotes: true,
};

export const bankAccount = (changes = {}) => ({
  holder: "Ada Muñoz",
  routing: ROUTING,
  number: new Sensitive("000987654321"),
  type: "checking",
  channel: "web",
  wording: "I agree",
  ...changes,
});

/** An account billed for some gallons on Thursday, March 5, 2026, which falls due on Monday the 23rd. */
export function billedInMarch(
  name = "wimberley",
  { gallons = 12_500, settings = {}, mailed = true, ...terms } = {},
) {
  const office = testOffice(name, {
    today: "2026-03-05",
    settings: { ...CONTACT, bank: BANK, ...settings },
  });
  const account = addAccount(office, {
    openedOn: "2026-02-01",
    customer: { email: "ada@example.com" },
    ...terms,
  });
  read(office, account, { "2026-03-01": gallons });
  const run = startRun(office, {
    kind: "cycle",
    issueDate: "2026-03-05",
    mailedOn: mailed ? "2026-03-05" : undefined,
  });
  Array.from(issueBills(office, run));
  return { office, account, run };
}

/** Runs the daily work on each of these mornings. */
export function mornings(office, ...dates) {
  for (const date of dates) runDaily(on(openOffice(office, office.utility.id), date));
}

export const penalties = (office) => inBook(office, "penalty_revenue");

export function mailNotices(office, date) {
  const then = on(office, date);
  act(then, () => {
    dateNotices(then);
    for (const notice of openNotices(then, "to_mail")) recordNoticeMailed(then, notice, date);
  });
}

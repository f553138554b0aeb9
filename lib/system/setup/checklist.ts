import { staffPath } from "@/lib/core/urls";
import { practiceOf } from "@/lib/operations/imports/practice";
import { storedValue } from "@/lib/platform/host/stored-values";
import { acceptedPayments, type Office } from "@/lib/platform/office/office";
import { mailSettings } from "@/lib/platform/outbox/settings";
import { isPlaceholder } from "@/lib/rates/tariff/blank";
import { countAccounts } from "@/lib/records/accounts/find";
import type { Step } from "@/lib/system/today/cycle";

const hasAny = ({ db, utility }: Office, rows: string) =>
  db.$client.prepare(`select 1 from ${rows} where a.utility_id = ? limit 1`).get(utility.id) !==
  undefined;

/** The steps to a first bill that this kind of utility needs. */
export function checklistOf(office: Office): Step[] {
  const { phone, address, settings } = office.utility;
  const step = (name: string, isDone: unknown, status: string, ...path: string[]) => ({
    name,
    isDone: Boolean(isDone),
    status,
    href: staffPath(office, ...path),
  });
  const hasAccounts = countAccounts(office) > 0;
  const isMovingIn = !hasAccounts || practiceOf(office) !== undefined;
  const mayPayOnline = acceptedPayments(office).some(
    (method) => method === "card" || method === "bank_draft",
  );
  const lacksBank = !settings.bank && hasAny(office, "mandates a");
  const steps = [
    step("Details and logo", phone && address, "The phone and address on every bill", "settings"),
    step("Tariff", !isPlaceholder(office.version), "Enter your rates, then publish them", "tariff"),
    step("Accounts", hasAccounts, "Import them from your old system", "imports?kind=accounts"),
    isMovingIn &&
      !!office.version.winter_average &&
      step(
        "Past use",
        hasAny(office, "past_use p join accounts a on a.id = p.account_id"),
        "Last winter’s, for sewer",
        "imports?kind=usage",
      ),
    isMovingIn &&
      step(
        "Parallel run",
        hasAny(office, "parallel_bills a"),
        "Compare a month of old bills",
        "parallel",
      ),
    step(
      "Mail",
      mailSettings(office) && storedValue(office, "mailTestedOn"),
      "Set it up and send a test",
      "settings",
      "mail",
    ),
    lacksBank
      ? step(
          "Payments",
          false,
          "Your bank, for the drafts that you imported",
          "settings",
          "payments",
        )
      : mayPayOnline &&
        step(
          "Payments",
          settings.bank ?? settings.stripe ?? settings.counterOnly,
          "Bank drafts, cards or counter only",
          "settings",
          "payments",
        ),
  ];
  return steps.filter((each) => each !== false);
}

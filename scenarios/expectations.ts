// What a scenario can expect of an account.
import { z } from "zod";
import { sql } from "drizzle-orm";
import { entries, postings, type Book } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { sumCents, toDollars } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { billingInputsOf } from "@/lib/operations/billing/inputs";
import { billsReady } from "@/lib/operations/billing/ready";
import { refundsOwed } from "@/lib/output/reports/deposits";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { stillHeld } from "@/lib/records/deposits/held";
import { isAutopayDraft } from "@/lib/records/ledger/keys";
import { shutoffVerdictOf, type Standing } from "@/lib/records/standing/standing";
import { liveBillsOf } from "./town";
import { cents, day, figure, yesOrNo } from "./values";

interface Seen {
  office: Office;
  account: Account;
  standing: Standing;
}

/** Both sides are text in one form, so that they can be compared and shown. */
const expectation = (schema: z.ZodType<string>, actual: (seen: Seen) => string) => ({
  schema,
  actual,
});

const dollars = cents.transform(toDollars);
const sum = (actual: (seen: Seen) => number) =>
  expectation(dollars, (seen) => toDollars(actual(seen)));
const flag = (actual: (seen: Seen) => unknown) =>
  expectation(yesOrNo, (seen) => (actual(seen) ? "yes" : "no"));
const list = (item: z.ZodType<string>, actual: (seen: Seen) => string[]) =>
  expectation(
    z.array(item).transform((items) => `[${items.join(", ")}]`),
    (seen) => `[${actual(seen).join(", ")}]`,
  );
const date = (actual: (seen: Seen) => IsoDate | undefined) =>
  expectation(day, (seen) => actual(seen) ?? "none");

/** What a ledger book holds for one account, with credits as positive. */
export function inBookFor({ db }: Office, accountId: number, book: Book): number {
  const query = sql`select -total(p.cents) from ${entries} e join ${postings} p on p.entry_id = e.id and p.book = ${book} where e.account_id = ${accountId}`;
  return mustExist(db.values<[number]>(query)[0])[0] || 0;
}

const PLAN_WORDS = { kept: "kept", broken: "broken", paid: "complete" };

export const EXPECTATIONS = {
  balance: sum(({ standing }) => standing.cents),
  past_due: sum(({ standing }) => standing.overdueCents),
  late_fees: sum(({ office, account }) => inBookFor(office, account.id, "penalty_revenue")),
  refund_due: sum(
    ({ office, account }) =>
      refundsOwed(office).find((owed) => owed.account.id === account.id)?.cents ?? 0,
  ),
  to_restore: sum(({ standing }) => standing.shutoff?.restoreCents ?? 0),
  held: sum(({ office, account }) =>
    sumCents(stillHeld(office, account.id).map(({ charge }) => charge)),
  ),
  notice: flag(({ standing }) => standing.notice),
  may_shut_off: flag(
    ({ office, account, standing }) =>
      !account.closedOn &&
      !standing.shutoff &&
      shutoffVerdictOf(office, standing).bars.length === 0,
  ),
  reconnect_due: flag(({ standing }) => standing.shutoff?.readyAt),
  plan: expectation(z.enum(["none", "kept", "broken", "complete"]), ({ standing }) => {
    const [plan] = standing.money.plans();
    return plan ? PLAN_WORDS[plan.status] : "none";
  }),
  pay_by: date(({ standing }) => standing.notice?.printed?.payBy),
  shutoff_from: date(({ standing }) => standing.notice?.printed?.shutoffOn),
  /** The live bills' charges and use, and the bank drafts made, each earliest first. */
  bills: list(dollars, ({ office, account }) =>
    liveBillsOf(office, account)
      .map(({ cents }) => toDollars(cents))
      .reverse(),
  ),
  usage: list(figure, ({ office, account }) =>
    liveBillsOf(office, account)
      .map(({ usage }) => usage)
      .reverse(),
  ),
  drafts: list(dollars, ({ standing }) =>
    standing.money.ledger.lines.filter(isAutopayDraft).map(({ cents }) => toDollars(-cents)),
  ),
  /** The kind of exception that the next run would list, or none. */
  exception: expectation(
    z.string(),
    ({ office, account }) =>
      billsReady(office.utility, billingInputsOf(office, account.id), office.today).exception
        ?.kind ?? "none",
  ),
};

export type ExpectationName = keyof typeof EXPECTATIONS;

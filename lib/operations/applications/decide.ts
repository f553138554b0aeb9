// What staff decide about an application that has been sent.
import { eq } from "drizzle-orm";
import { accounts } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import { returnIfNoBillToCome } from "@/lib/operations/service/moves";
import { inheritedTerms, openAccount } from "@/lib/operations/service/open";
import type { Office } from "@/lib/platform/office/office";
import { accountAttributes } from "@/lib/rates/questions";
import { type Costs, finalQuote } from "@/lib/rates/quotes/final-quote";
import { quoteConnection } from "@/lib/rates/quotes/quote";
import type { QuoteRequest } from "@/lib/rates/quotes/quote-item";
import { accountById, accountByNumber, accountsAt, isAwaited } from "@/lib/records/accounts/find";
import { stillHeld } from "@/lib/records/deposits/held";
import { returnHeld } from "@/lib/records/deposits/refunds";
import { balanceOf, entriesOf } from "@/lib/records/ledger/balances";
import { noteChange } from "@/lib/records/ledger/changes";
import { chargeAccount } from "@/lib/records/ledger/charge";
import { isConnectionFee, ledgerKey } from "@/lib/records/ledger/keys";
import { isReversed, reverse } from "@/lib/records/ledger/post";
import { advanceApplication } from "./advance";
import {
  type Application,
  applicationFor,
  type ApplicationStatus,
  isNewTap,
  isOpen,
  updateApplication,
} from "./applications";
import { serviceDue } from "./steps";

/** The grounds on which 16 TAC §24.157 lets a utility refuse. A prior occupant's debt is not one. */
export const GROUNDS = [
  "regulations",
  "own_debt",
  "outside_area",
  "standby_fees",
  "platting",
] as const;
export type Ground = (typeof GROUNDS)[number];

export function expectStatus(application: Application, ...statuses: ApplicationStatus[]): void {
  if (!statuses.includes(application.status)) {
    throw new Refusal("This application has moved on since the page was opened. Reload it.");
  }
}

export function askApplicant(office: Office, application: Application, note: string): void {
  expectStatus(application, "submitted", "questioned");
  advanceApplication(
    office,
    application,
    { status: "questioned" },
    { kind: "application_questioned", note },
  );
}

/** For an answer that turned out to be wrong, such as the length of a line or a claim to a waiver. */
export function correctAnswers(
  office: Office,
  application: Application,
  request: QuoteRequest,
): void {
  expectStatus(application, "submitted", "questioned");
  updateApplication(office, application, {
    request,
    quote: quoteConnection(office.version, request),
  });
}

function locationFor(office: Office, application: Application, previousNumber = "") {
  const { serviceAddress: address, request } = application;
  if (isNewTap(application) || !previousNumber) {
    const declared = accountAttributes(office.utility.tariff).map(([name]) => name);
    const attributes = Object.fromEntries(
      declared.map((name) => [name, request.answers[name] ?? ""]),
    );
    return { location: { address, attributes } };
  }
  const previous = accountByNumber(office, previousNumber);
  if (!previous || previous.isPending)
    throw new Refusal(`There is no account ${previousNumber}.`, "previous");
  if (isAwaited(office, previous.locationId)) {
    throw new Refusal("Another approved applicant is waiting for service there.", "previous");
  }
  return {
    location: previous.locationId,
    ...inheritedTerms(office, previous, office.today, request.answers),
  };
}

/**
 * Settles the price, and opens an account to hold the fees and their payment. It is not billed
 * until service starts. `previousNumber` is the last account on a meter that is already there.
 */
export function approveApplication(
  office: Office,
  application: Application,
  costs: Costs,
  previousNumber?: string,
): void {
  expectStatus(application, "submitted", "questioned");
  const { name, email, phone, mailingAddress, language, request } = application;
  const quote = finalQuote(office.version, request, costs);
  const accountId = openAccount(office, {
    ...locationFor(office, application, previousNumber),
    customer: { name, email, phone, mailingAddress, language },
    class: request.answers.class ?? "",
    openedOn: office.today,
    isNewService: true,
    isPending: true,
  });
  for (const { fee, cents } of quote.items) {
    if (cents)
      chargeAccount(office, {
        accountId,
        fee,
        cents,
        key: ledgerKey.connectionFee(accountId, fee.id),
      });
  }
  const { number, billCode: code } = accountById(office, accountId);
  const facts = { totalCents: quote.cents, number, code };
  advanceApplication(
    office,
    application,
    { status: "approved", quote, accountId },
    { kind: "application_approved", facts },
  );
  noteChange(office, accountId);
}

/** Moves an approved application on once it is paid for, and back if the payment is undone. */
export function reviewApplicationPayment(office: Office, accountId: number): void {
  const application = applicationFor(office, accountId);
  if (application?.status !== "approved" && application?.status !== "paid") return;
  const owedCents = balanceOf(office, accountId);
  if (application.status === "approved" && owedCents <= 0) {
    const { date } = serviceDue(office, { ...application, since: office.today });
    advanceApplication(
      office,
      application,
      { status: "paid" },
      { kind: "application_paid", facts: { serviceOn: date } },
    );
  } else if (application.status === "paid" && owedCents > 0) {
    advanceApplication(
      office,
      application,
      { status: "approved" },
      { kind: "application_unpaid", facts: { owedCents } },
    );
  }
}

/** Takes the connection fees back off, which leaves whatever was paid as a credit to refund. A paid deposit goes back with its interest. */
function closeUnserved(office: Office, { accountId }: Application): void {
  if (!accountId) return;
  const account = accountById(office, accountId);
  const deposits = stillHeld(office, accountId).filter(
    ({ kind, paidOn }) => kind === "deposit" && paidOn,
  );
  for (const deposit of deposits) returnHeld(office, account, deposit, "not_connected");
  for (const entry of entriesOf(office, accountId)) {
    if (
      isConnectionFee(entry) &&
      !isReversed(office, entry) &&
      !deposits.some(({ charge }) => charge.id === entry.id)
    ) {
      reverse(office, entry, { kind: "reversal", date: office.today });
    }
  }
  office.db
    .update(accounts)
    .set({ closedOn: office.today })
    .where(eq(accounts.id, accountId))
    .run();
  // A seller's membership was kept for this buyer.
  const seller = accountsAt(office, account.locationId).at(-1);
  if (seller) returnIfNoBillToCome(office, seller.id);
}

export function refuseApplication(
  office: Office,
  application: Application,
  ground: Ground,
  note: string,
): void {
  expectStatus(application, "submitted", "questioned", "approved", "paid");
  const facts = { ground, section: office.version.policies.refusal.section };
  advanceApplication(
    office,
    application,
    { status: "refused" },
    { kind: "application_refused", facts, note },
  );
  closeUnserved(office, application);
}

export function withdrawApplication(office: Office, application: Application): void {
  if (!isOpen(application)) return;
  advanceApplication(
    office,
    application,
    { status: "withdrawn" },
    { kind: "application_withdrawn" },
  );
  closeUnserved(office, application);
}

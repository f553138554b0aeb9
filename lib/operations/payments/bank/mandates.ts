import { and, eq } from "drizzle-orm";
import { inserter } from "@/db/prepared";
import { drafts, mandates, prenotes } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { checkOffer, receiveOnline, type Offer } from "@/lib/operations/payments/online";
import type { Payment } from "@/lib/operations/payments/payment";
import { seal, Sensitive, tryUnseal } from "@/lib/platform/host/sealing";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { isRepeat } from "@/lib/records/ledger/post";
import type { Mandate } from "@/lib/records/standing/autopay";
import { receivedAt } from "@/lib/rules/received";

export interface Authorization extends Pick<Mandate, "holder" | "routing" | "channel" | "wording"> {
  type: "checking" | "savings";
  isBusiness?: boolean;
  number: Sensitive;
  /** Where it came from, such as the browser's address. */
  source?: string;
}

const insertMandate = inserter(mandates);

/** Returns its id. */
export function addMandate(
  office: Office,
  accountId: number,
  kind: Mandate["kind"],
  given: Authorization,
): number {
  const { db, utility, clock, today, actor } = office;
  const { holder, routing, type, isBusiness, channel, wording, number, source } = given;
  return insertMandate(db, {
    utilityId: utility.id,
    accountId,
    kind,
    holder,
    routing,
    type,
    isBusiness,
    channel,
    wording,
    sealedNumber: seal("bank", number.reveal()),
    lastFour: number.reveal().slice(-4),
    givenBy: [actor, source].filter(Boolean).join(", "),
    givenAt: clock(),
    givenOn: today,
  });
}

export function recordMandate(
  office: Office,
  account: Account,
  kind: Mandate["kind"],
  given: Authorization,
): Mandate {
  const earlier = mandatesOnBankAccount(
    office,
    account.id,
    given.routing,
    given.number.reveal(),
  ).at(-1);
  const id = addMandate(office, account.id, kind, given);
  const prenoteId = earlier && !earlier.isRefused ? earlier.prenoteId : newPrenote(office, id);
  return mustExist(
    office.db.update(mandates).set({ prenoteId }).where(eq(mandates.id, id)).returning().get(),
  );
}

/** Nacha asks that a bank account be validated before its first debit. */
function newPrenote({ db, utility }: Office, mandateId: number): number | null {
  if (utility.settings.bank?.skipsPrenotes) return null;
  return db.insert(prenotes).values({ utilityId: utility.id, mandateId }).returning().get().id;
}

/** All of an account's authorizations for one bank account, earliest first. */
export function mandatesOnBankAccount(
  { db }: Office,
  accountId: number,
  routing: string,
  number: string,
): Mandate[] {
  return db
    .select()
    .from(mandates)
    .where(and(eq(mandates.accountId, accountId), eq(mandates.routing, routing)))
    .orderBy(mandates.id)
    .all()
    .filter(({ sealedNumber }) => tryUnseal("bank", sealedNumber) === number);
}

const insertDraft = inserter(drafts);

/** A draft is a payment from the moment that it is authorized, so a slow file never makes it late. */
export function postDraft(
  office: Office,
  account: Pick<Account, "id" | "email">,
  mandate: Pick<Mandate, "id" | "lastFour">,
  payment: Pick<Payment, "cents" | "date" | "countsOn" | "key">,
): void {
  const entryId = receiveOnline(office, account, {
    ...payment,
    method: "bank_draft",
    reference: `••••${mandate.lastFour}`,
  });
  insertDraft(office.db, { utilityId: office.utility.id, mandateId: mandate.id, entryId });
}

export function payByDraft(
  office: Office,
  account: Account,
  offer: Offer,
  given: Authorization,
): void {
  const key = ledgerKey.online(offer.key);
  if (isRepeat(office, key, { accountId: account.id, kind: "payment", cents: -offer.cents }))
    return;
  checkOffer(office, account, "bank_draft", offer);
  const mandate = recordMandate(office, account, "once", given);
  postDraft(office, account, mandate, {
    ...receivedAt(office.clock(), office.utility.tariff.time_zone),
    cents: offer.cents,
    key,
  });
}

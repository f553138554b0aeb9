import { eq } from "drizzle-orm";
import { inserter } from "@/db/prepared";
import { drafts, mandates } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { checkOffer, receiveOnline, type Offer } from "@/lib/operations/payments/online";
import type { Payment } from "@/lib/operations/payments/payment";
import { seal, Sensitive } from "@/lib/platform/host/sealing";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { isRepeat } from "@/lib/records/ledger/post";
import type { Mandate } from "@/lib/records/standing/autopay";
import { receivedAt } from "@/lib/rules/received";

export interface Authorization extends Pick<
  Mandate,
  "holder" | "routing" | "type" | "channel" | "wording"
> {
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
  const { holder, routing, type, channel, wording, number, source } = given;
  return insertMandate(db, {
    utilityId: utility.id,
    accountId,
    kind,
    holder,
    routing,
    type,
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
  const id = addMandate(office, account.id, kind, given);
  return mustExist(office.db.select().from(mandates).where(eq(mandates.id, id)).get());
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

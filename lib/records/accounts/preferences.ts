import { eq } from "drizzle-orm";
import { customers } from "@/db/schema";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import type { Office } from "@/lib/platform/office/office";
import { notify } from "@/lib/platform/timeline/events";
import type { Account } from "./find";

export type Preferences = Partial<
  Pick<
    Account,
    | "email"
    | "phone"
    | "mailingAddress"
    | "language"
    | "paperless"
    | "useAlerts"
    | "reminders"
    | "channels"
  >
>;

/** A resident's own changes. They apply to each of the customer's accounts. */
export function savePreferences(office: Office, account: Account, changes: Preferences): void {
  const { email, paperless, mailingAddress } = { ...account, ...changes };
  if (paperless && !email) throw new ResidentRefusal("paperlessNeedsEmail", "email");
  // To the old address, so that a change that its owner did not make is noticed.
  if (email !== account.email || mailingAddress !== account.mailingAddress)
    notify(office, account, { kind: "contact_changed" });
  office.db.update(customers).set(changes).where(eq(customers.id, account.customerId)).run();
}

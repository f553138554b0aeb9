import { eq } from "drizzle-orm";
import { accounts } from "@/db/schema";
import { billedThrough } from "@/lib/billing/live";
import { english } from "@/lib/i18n/catalogs";
import { recordRead } from "@/lib/meters/reads";
import type { Figure } from "@/lib/rates/numbers";
import type { IsoDate } from "@/lib/rates/period";
import { Refusal } from "@/lib/refusal";
import type { Office } from "@/lib/utilities/office";
import { accountById, accountsAt } from "./find";
import { openAccount, type NewAccount } from "./open";

/** Ends service with a final read. The next run issues the final, prorated bill. */
export function closeAccount(office: Office, accountId: number, date: IsoDate, reading: Figure) {
  const account = accountById(office, accountId);
  if (account.closedOn) {
    throw new Refusal(`Account ${account.number} closed on ${english.date(account.closedOn)}.`);
  }
  const through = billedThrough(office, account.id);
  if (through && date < through) {
    throw new Refusal(
      `Account ${account.number} is billed through ${english.date(through)}. ` +
        "Cancel the later bills before closing it earlier.",
      "date",
    );
  }
  recordRead(office, account, date, reading);
  office.db.update(accounts).set({ closedOn: date }).where(eq(accounts.id, account.id)).run();
}

/**
 * Opens an account where another is or was. If that one is still open it closes on the same
 * read, so no gallon is billed twice or to nobody.
 */
export function moveIn(
  office: Office,
  previousAccountId: number,
  reading: Figure,
  terms: Omit<NewAccount, "location" | "isNewService">,
): number {
  const { locationId } = accountById(office, previousAccountId);
  for (const { id, closedOn, number } of accountsAt(office, locationId)) {
    if (!closedOn) closeAccount(office, id, terms.openedOn, reading);
    else if (closedOn > terms.openedOn) {
      throw new Refusal(
        `Account ${number} had this location until ${english.date(closedOn)}.`,
        "date",
      );
    }
  }
  const id = openAccount(office, { ...terms, location: locationId, isNewService: true });
  recordRead(office, accountById(office, id), terms.openedOn, reading);
  return id;
}

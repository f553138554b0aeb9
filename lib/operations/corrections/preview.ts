// A correction is shown before it is made. The very same work is done both times, so the two cannot differ.
import { gt, max } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { entries } from "@/db/schema";
import { sumCents } from "@/lib/core/numbers";
import { ConfirmationNeeded } from "@/lib/core/refusal";
import { changeAccounts } from "@/lib/operations/collections/review";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { hashOf } from "@/lib/records/auth/links";
import { entriesOf } from "@/lib/records/ledger/balances";

const { money } = english;

const MOST_LISTED = 5;

const inWords = (cents: number) => (cents < 0 ? `${money(-cents)} in credit` : money(cents));

function effectOn(office: Office, accountId: number, afterEntryId: number): string {
  const all = entriesOf(office, accountId);
  const added = all.filter(({ id }) => id > afterEntryId);
  const [now, change] = [sumCents(all), sumCents(added)];
  const whose = `The balance of account ${accountById(office, accountId).number}`;
  if (change === 0) return `${whose} stays at ${inWords(now)}.`;
  const penalties = -sumCents(added.filter(({ kind }) => kind === "penalty_credit"));
  const including =
    penalties > 0 ? ` That includes ${money(penalties)} of late charges taken off.` : "";
  return `${whose} goes ${change > 0 ? "up" : "down"} by ${money(Math.abs(change))}, from ${inWords(now - change)} to ${inWords(now)}.${including}`;
}

/** Does a correction, and says what it did to each balance that it touched. */
export function withEffects(
  office: Office,
  account: Account | undefined,
  work: () => string | undefined,
): string {
  const { db } = office;
  const lastId =
    db
      .select({ id: max(entries.id) })
      .from(entries)
      .get()?.id ?? 0;
  const summary = changeAccounts(office, work);
  const touched = db
    .selectDistinct({ id: entries.accountId })
    .from(entries)
    .where(gt(entries.id, lastId))
    .all();
  const ids = [...new Set([...(account ? [account] : []), ...touched].map(({ id }) => id))];
  const more =
    ids.length > MOST_LISTED && `More accounts that it reaches: ${ids.length - MOST_LISTED}.`;
  return [summary, ...ids.slice(0, MOST_LISTED).map((id) => effectOn(office, id, lastId)), more]
    .filter(Boolean)
    .join(" ");
}

/**
 * Makes a correction only if the clerk has confirmed these very inputs and effects. Otherwise it asks,
 * which undoes the work. So it asks again if a field was edited, or the account has changed meanwhile.
 */
export function confirmedCorrection<Input extends { confirmed?: string }>(
  office: Office,
  account: Account | undefined,
  { confirmed, ...input }: Input,
  work: () => string | undefined,
): string {
  return transaction(office.db, () => {
    const effects = withEffects(office, account, work);
    // A form is given a new key each time that it is drawn.
    const answer = hashOf(JSON.stringify([effects, { ...input, key: undefined }]));
    if (confirmed !== answer) throw new ConfirmationNeeded(effects, answer);
    return effects;
  });
}

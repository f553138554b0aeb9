// What the server asks of Stripe without being prompted.
import { and, desc, eq, lt } from "drizzle-orm";
import { checkouts } from "@/db/schema";
import { addHours } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import { describeStripeFault, stripeFor, takesCards } from "@/lib/operations/payments/stripe";
import { clearFault, faultOf, recordFault } from "@/lib/platform/host/faults";
import { isDemo } from "@/lib/platform/host/host";
import type { Office } from "@/lib/platform/office/office";
import { chargeCards, warnOfExpiringCards } from "./charges";
import { isUpToDate, outflowsAt } from "./outflows";
import { checkOpenCheckouts, reconcileIntent } from "./reconcile";

/** A dispute may be decided months after it was opened. */
const DAYS_LOOKED_BACK = 200;
const UNHEARD_IN_A_ROW = 3;

/** Finds the refunds and disputes whose webhook was lost. */
async function sweepOutflows(office: Office): Promise<void> {
  const gte = Math.floor(addHours(office.clock(), -24 * DAYS_LOOKED_BACK).getTime() / 1000);
  const outflows = await outflowsAt(stripeFor(office), { created: { gte } });
  const behind = outflows.filter(
    (outflow) => outflow.intentId !== "null" && !isUpToDate(office, outflow),
  );
  for (const intentId of new Set(behind.map(({ intentId }) => intentId)))
    await reconcileIntent(office, intentId);
}

/** Payments are found without it, so a webhook that is set wrongly would otherwise go unnoticed. */
function checkWebhook(office: Office): void {
  const { db, utility, clock } = office;
  const latest = db
    .select({ isUnheard: checkouts.isUnheard })
    .from(checkouts)
    .where(
      and(
        eq(checkouts.utilityId, utility.id),
        eq(checkouts.status, "paid"),
        lt(checkouts.createdAt, addHours(clock(), -1)),
      ),
    )
    .orderBy(desc(checkouts.id))
    .limit(UNHEARD_IN_A_ROW)
    .all();
  if (isDemo(office) || latest.filter(({ isUnheard }) => isUnheard).length < UNHEARD_IN_A_ROW)
    return;
  const message =
    "Stripe sent no webhook for the last three cards that were used or saved. Check its address and signing secret. Until then, refunds and disputes show a day late.";
  recordFault(office, "card_webhook", message);
}

async function faultsIn(work: Promise<unknown>): Promise<string[]> {
  return work.then(
    () => [],
    (error: unknown) => [describeStripeFault(error)],
  );
}

/**
 * Checks payments, then does `morningWork` if it is given, then charges the saved cards that are due by a day. Returns whatever
 * went wrong with Stripe, which is also put on Today.
 */
export async function withCardRounds(
  office: Office,
  dueBy: IsoDate,
  morningWork?: () => void,
): Promise<string[]> {
  if (!takesCards(office)) {
    morningWork?.();
    return [];
  }
  const before = await checkOpenCheckouts(office);
  // A fault stands until everything that could have caused it has been tried again.
  const isThorough = morningWork || faultOf(office, "cards");
  if (isThorough) before.push(...(await faultsIn(sweepOutflows(office))));
  morningWork?.();
  const faults = [...new Set([...before, ...(await chargeCards(office, dueBy))])];
  if (morningWork) {
    await warnOfExpiringCards(office);
    checkWebhook(office);
  }
  if (faults[0]) recordFault(office, "cards", faults[0]);
  else clearFault(office, "cards");
  return faults.map((fault) => `Card payments for ${office.utility.slug}: ${fault}`);
}

import { and, desc, eq } from "drizzle-orm";
import { notices } from "@/db/schema";
import { addDays } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import { billsOf } from "@/lib/records/bills/bills";
import { shutoffOf } from "@/lib/records/standing/service";
import { standingOf } from "@/lib/records/standing/standing";
import { catchUpPenalties } from "./assess-penalties";
import { checkAgain } from "./check-queue";
import { reviewAccounts } from "./review";

/**
 * A claim to the extra time at 60 protects from the moment that it is made. Once it is withdrawn or
 * declined, the late fee and the notice that it lifted are as they would have been without it.
 */
export function undoSeniorClaim(office: Office, accountId: number, claimedOn: IsoDate): void {
  const { db, utility, version } = office;
  // The days allowed, and enough more for a weekend and a holiday.
  const mailedSince = addDays(claimedOn, -version.policies.senior_delay.days - 7);
  for (const bill of billsOf(office, { id: accountId })) {
    if (bill.mailedOn && bill.mailedOn >= mailedSince) checkAgain(office, accountId, bill);
  }

  const lifted = db
    .select()
    .from(notices)
    .where(and(eq(notices.utilityId, utility.id), eq(notices.accountId, accountId)))
    .orderBy(desc(notices.id))
    .get();
  if (lifted?.mailedOn && lifted.closedOn === claimedOn && !shutoffOf(office, accountId)) {
    const { underNotice } = standingOf(office, { id: accountId });
    if (underNotice.owedCents > 0)
      db.update(notices).set({ closedOn: null }).where(eq(notices.id, lifted.id)).run();
  }
  catchUpPenalties(office, accountId);
  reviewAccounts(office, [accountId]);
}

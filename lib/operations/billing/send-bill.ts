import { instantAt } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import { wants } from "@/lib/platform/outbox/choices";
import { queueMessage, URGENCY } from "@/lib/platform/outbox/outbox";
import { recipientsFor } from "@/lib/platform/outbox/tell";
import type { Account } from "@/lib/records/accounts/find";

/** Queues a new bill's email and text. A text waits for the bill's own day, since a run may be dated ahead. */
export function sendBill(
  office: Office,
  account: Account,
  billId: number,
  issueDate: IsoDate,
): void {
  const { settings, tariff } = office.utility;
  // Most accounts of most runs get only paper, and a run cannot afford to look each one up.
  if (!settings.twilio && !wants(account, "bill", "email")) return;
  for (const [channel, recipient] of recipientsFor(office, account.id, "bill")) {
    const notBefore =
      channel === "text" && issueDate > office.today
        ? instantAt(issueDate, "00:00", tariff.time_zone)
        : undefined;
    queueMessage(
      office,
      channel,
      recipient,
      { kind: "bill", accountId: account.id, billId },
      { urgency: URGENCY.routine, notBefore },
    );
  }
}

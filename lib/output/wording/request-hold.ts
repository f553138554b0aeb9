// What a request means for a shutoff, as its own page says it.
import { requestDue } from "@/lib/operations/requests/requests";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { accountById } from "@/lib/records/accounts/find";
import type { ServiceRequest } from "@/lib/records/standing/requests";
import { standingOf } from "@/lib/records/standing/standing";
import type { RequestKind } from "@/lib/rules/requests";

const HOLDING: RequestKind[] = ["payment_plan", "dispute", "complaint", "medical_hold"];

export function requestHoldInWords(
  { t, date }: Words,
  office: Office,
  request: ServiceRequest,
): { isHeld: boolean; title: string; text: string } | undefined {
  const { kind, status, until } = request;
  const account = accountById(office, request.accountId);
  if (!HOLDING.includes(kind) || account.closedOn) return undefined;
  const { shutoff, notice, underNotice, overdueCents, plan, protections } = standingOf(
    office,
    account,
  );
  // Someone who complains of low pressure, and owes nothing, has no shutoff to hear about.
  if (kind === "complaint" && overdueCents === 0) return undefined;
  const held = (text: string) => ({ isHeld: true, title: t("request.hold.title"), text });

  if (shutoff) {
    const off = { isHeld: false, title: t("request.hold.offTitle"), text: t("request.hold.off") };
    return status === "open" ? off : undefined;
  }
  if (status === "open") {
    const due = requestDue(office, request);
    return held(
      due < office.today ? t("request.hold.late") : t("request.hold.open", { date: date(due) }),
    );
  }
  if (status === "done" && kind === "medical_hold" && until && until >= office.today)
    return held(t("request.hold.through", { date: date(until) }));
  const last = plan?.installments.at(-1);
  if (status === "done" && kind === "payment_plan" && last)
    return held(t("request.hold.plan", { date: date(last.date) }));

  const { hasComplaint, plan: otherPlan, medicalHold } = protections();
  const isIll = medicalHold && (medicalHold.until ?? office.today) >= office.today;
  if (!notice?.mailedOn || underNotice.owedCents === 0 || hasComplaint || otherPlan || isIll)
    return undefined;
  return { isHeld: false, title: t("request.hold.endedTitle"), text: t("request.hold.ended") };
}

import { and, eq, isNull } from "drizzle-orm";
import { shutoffs } from "@/db/schema";
import { addHours } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { sumCents } from "@/lib/core/numbers";
import { Refusal, Refusals } from "@/lib/core/refusal";
import { attributesOf } from "@/lib/operations/service/edit";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { notify } from "@/lib/platform/timeline/events";
import { serviceFee } from "@/lib/rates/quotes/service-fees";
import type { FeeKind } from "@/lib/rates/terms/vocabulary";
import type { Account } from "@/lib/records/accounts/find";
import { chargeAccount } from "@/lib/records/ledger/charge";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { coldSpellsOf } from "@/lib/records/standing/grace";
import { requestsOf } from "@/lib/records/standing/requests";
import { standingOf } from "@/lib/records/standing/standing";
import { coldOn } from "@/lib/rules/cold";
import { shutoffVerdict } from "@/lib/rules/disconnection";
import { REQUESTS, type RequestKind } from "@/lib/rules/requests";
import { closeNotice, debtUnder, noticeOf } from "./notices";
import { describeVerdict } from "./verdict";

export type Shutoff = typeof shutoffs.$inferSelect;

const USUAL_RECONNECT_HOURS = 24;

export function shutoffsInForce({ db, utility }: Office, accountId?: number): Shutoff[] {
  const ofAccount = accountId === undefined ? undefined : eq(shutoffs.accountId, accountId);
  return db
    .select()
    .from(shutoffs)
    .where(and(eq(shutoffs.utilityId, utility.id), isNull(shutoffs.endedOn), ofAccount))
    .all();
}

export const shutoffOf = (office: Office, accountId: number): Shutoff | undefined =>
  shutoffsInForce(office, accountId)[0];

/** Whether the rules allow shutting an account off for nonpayment today, and if not, why. */
export function guardOf(office: Office, account: Account, standing = standingOf(office, account)) {
  const { today, version, utility } = office;
  const notice = noticeOf(office, account.id);
  const made = requestsOf(office, account);
  const waiting = made.filter(({ status }) => status === "open");
  const isAsked = (kind: RequestKind) => waiting.some((request) => request.kind === kind);
  const until = made
    .flatMap(
      ({ kind, status, until }) => (kind === "medical_hold" && status === "done" && until) || [],
    )
    .sort()
    .at(-1);
  const debt = debtUnder(notice, standing, today);
  const verdict = shutoffVerdict(
    {
      ...utility.settings,
      ...debt,
      policies: version.policies,
      notice:
        notice?.mailedOn && notice.printed
          ? { mailedOn: notice.mailedOn, shutoffOn: notice.printed.shutoffOn }
          : undefined,
      hasComplaint: waiting.some(({ kind }) => REQUESTS[kind].isComplaint),
      plan: standing.plan ? "kept" : isAsked("payment_plan") ? "asked" : undefined,
      medicalHold: isAsked("medical_hold") ? {} : until ? { until } : undefined,
      cold: coldOn(coldSpellsOf(office), today),
    },
    today,
  );
  return { ...verdict, notice, owedCents: debt.owedCents };
}

export function turnOff(
  office: Office,
  account: Account,
  ground: Shutoff["ground"],
  endsAt?: Date,
): void {
  const { db, utility, today, actor } = office;
  if (account.closedOn || account.isPending)
    throw new Refusal("This account has no service to shut off.");
  if (shutoffOf(office, account.id)) throw new Refusal("Service is already shut off.");
  db.insert(shutoffs)
    .values({
      utilityId: utility.id,
      accountId: account.id,
      ground,
      offOn: today,
      decidedBy: actor,
      endsAt,
    })
    .run();
}

export const reconnectHours = ({ version }: Office) =>
  version.policies.reconnection?.hours ?? USUAL_RECONNECT_HOURS;

export function shutOffForNonpayment(office: Office, account: Account): void {
  if (shutoffOf(office, account.id)) throw new Refusal("Service is already shut off.");
  const { bars, earliest, notice, owedCents } = guardOf(office, account);
  if (bars.length > 0)
    throw new Refusals(describeVerdict({ bars, earliest }).map((reason) => new Refusal(reason)));
  const facts = { owedCents, noticeOn: mustExist(notice?.mailedOn), hours: reconnectHours(office) };
  turnOff(office, account, "nonpayment");
  notify(office, account, { kind: "shut_off", facts });
  closeNotice(office, mustExist(notice));
}

/** Danger and tampering need no notice, and none of the protections for nonpayment applies. */
export function shutOffAtOnce(
  office: Office,
  account: Account,
  cause: "danger" | "tampering",
  note: string,
): void {
  turnOff(office, account, cause);
  notify(office, account, {
    kind: "shut_off_at_once",
    facts: { cause, hours: reconnectHours(office) },
    note,
  });
}

export function reconnectBy(office: Office, { readyAt, endsAt }: Shutoff): Date | undefined {
  return endsAt ?? (readyAt ? addHours(readyAt, reconnectHours(office)) : undefined);
}

function refuseIfDamageUnpaid(office: Office, account: Pick<Account, "id">): void {
  const owed = sumCents(
    standingOf(office, account).debts.filter(
      ({ charge }) => charge.fee?.kind === "equipment_damage",
    ),
  );
  if (owed > 0)
    throw new Refusal(
      `${english.money(owed)} for damaged equipment must be paid before service is restored.`,
    );
}

/** Starts the clock, once the debt is paid or the cause is put right. */
export function markReady(office: Office, account: Account, shutoff: Shutoff): void {
  if (shutoff.readyAt) return;
  refuseIfDamageUnpaid(office, account);
  const readyAt = office.clock();
  office.db.update(shutoffs).set({ readyAt }).where(eq(shutoffs.id, shutoff.id)).run();
  notify(office, account, { kind: "reconnection_due", facts: { hours: reconnectHours(office) } });
}

export function reconnectFee(
  office: Office,
  account: Account,
  ground: Shutoff["ground"],
  afterHours = false,
) {
  const kinds: FeeKind[] = [
    ground === "nonpayment" || ground === "rationing"
      ? "reconnect_nonpayment"
      : "reconnect_requested",
    "reconnect",
  ];
  return serviceFee(
    office.version,
    attributesOf(office, account),
    ...(afterHours ? ["reconnect_after_hours" as const] : []),
    ...kinds,
  );
}

export function reconnect(
  office: Office,
  account: Account,
  { afterHours, waiveFee }: { afterHours: boolean; waiveFee: boolean },
): void {
  const shutoff = shutoffOf(office, account.id);
  if (!shutoff) throw new Refusal("Service is not shut off.");
  refuseIfDamageUnpaid(office, account);
  const item = waiveFee ? undefined : reconnectFee(office, account, shutoff.ground, afterHours);
  if (item?.cents)
    chargeAccount(office, {
      accountId: account.id,
      fee: item.fee,
      cents: item.cents,
      key: ledgerKey.reconnectFee(shutoff.id),
    });
  office.db
    .update(shutoffs)
    .set({ endedOn: office.today })
    .where(eq(shutoffs.id, shutoff.id))
    .run();
  notify(office, account, {
    kind: "service_resumed",
    facts: {
      restartedOn: office.today,
      feeCents: item?.cents ?? 0,
      charged: item?.cents ? "yes" : "no",
    },
  });
}

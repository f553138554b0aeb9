import { OfficeForm } from "@/components/staff/office-form";
import { Notice } from "@/components/ui/notice";
import type { ExceptionKind } from "@/db/schema";
import { EXCEPTIONS } from "@/lib/operations/billing/exceptions";
import type { BillingInputs } from "@/lib/operations/billing/inputs";
import { billsReady } from "@/lib/operations/billing/ready";
import { english, inUnits } from "@/lib/platform/i18n/catalogs";
import type { AccountScope } from "@/lib/records/auth/access";
import { acceptUseAction, billByDaysAction } from "./meter-actions";

const ADVICE: Partial<Record<ExceptionKind, string>> = {
  missing: "Enter a read, or estimate it, under Meter and reads.",
  backward: "Correct the read under Meter and reads, or record a swap if the meter is new.",
  high: "Accept it if it is real. Otherwise correct the read under Meter and reads.",
  over_deducted:
    "Correct the wrong read under Meter and reads. If both are right, accept it: sewer is billed on no use.",
  unbilled: "Start a service under Account, or accept that this water is not billed.",
  unmetered: "Add its meter under Meter and reads, or accept that it has none.",
  tenfold: "Accept it if it is real. Otherwise correct the meter’s details under Meter and reads.",
};

/** What the next run would do with this account. */
export function NextBill({
  scope: { office, account },
  inputs,
}: {
  scope: AccountScope;
  inputs: BillingInputs;
}) {
  const { proposed, exception } = billsReady(office.utility, inputs, office.today);
  const kind = exception && EXCEPTIONS[exception.kind];
  const byDays = (reach: string, submit: string) => (
    <OfficeForm
      office={office}
      action={billByDaysAction}
      hidden={{ account: account.id, reach }}
      submit={submit}
      look="secondary"
    />
  );
  const isByChoice = proposed.some(({ end }) =>
    inputs.usageDecisions.some(({ kind, date }) => kind === "by_days" && date === end),
  );
  return (
    <>
      {exception && kind && (
        <Notice
          tone={kind.holds ? "warn" : "info"}
          title={kind.holds ? `Held: ${kind.title.toLowerCase()}` : kind.title}
        >
          <p>
            {exception.message} {ADVICE[exception.kind]}
          </p>
          <div className="flex flex-wrap gap-x-3 empty:hidden">
            {kind.acceptable && (
              <OfficeForm
                office={office}
                action={acceptUseAction}
                hidden={{ account: account.id, date: exception.date, usage: exception.usage }}
                submit={exception.kind === "long" ? "Bill it by whole months" : "Accept this use"}
                look="secondary"
              />
            )}
            {exception.kind === "long" && (
              <>
                {byDays("account", "Bill it by days")}
                {account.route && byDays("route", `Bill all of route ${account.route} by days`)}
              </>
            )}
          </div>
        </Notice>
      )}
      {proposed.length > 0 && (
        <Notice title="Ready for the next run">
          {proposed.map((proposal) => (
            <p key={proposal.end}>
              {english.period(proposal)}:{" "}
              {proposal.facts.unmetered
                ? "no meter"
                : inUnits(office.utility.tariff, proposal.usage)}
              {proposal.basis === "estimated" && " (estimated)"},{" "}
              {english.money(proposal.priced.cents)}
              {proposal.replaces && ", in place of the estimate"}
              {proposal.facts.byDays && ", by days"}
            </p>
          ))}
          {isByChoice && byDays("none", "Bill it by whole months")}
        </Notice>
      )}
    </>
  );
}

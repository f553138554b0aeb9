import { OfficeForm } from "@/components/staff/office-form";
import { Notice } from "@/components/ui/notice";
import { EXCEPTIONS } from "@/lib/operations/billing/exceptions";
import type { BillingInputs } from "@/lib/operations/billing/inputs";
import { billsReady } from "@/lib/operations/billing/ready";
import { english, inUnits } from "@/lib/platform/i18n/catalogs";
import type { AccountScope } from "@/lib/records/auth/access";
import { Settle } from "../../exceptions/settle";
import { billByDaysAction } from "./meter-actions";

/** What the next run would do with this account. */
export function NextBill({ scope, inputs }: { scope: AccountScope; inputs: BillingInputs }) {
  const { office, account } = scope;
  const { proposed, exception } = billsReady(office.utility, inputs, office.today);
  const kind = exception && EXCEPTIONS[exception.kind];
  const isByChoice = proposed.some(({ end }) =>
    inputs.usageDecisions.some(({ kind, date }) => kind === "by_days" && date === end),
  );
  return (
    <>
      {exception?.kind === "missing" && (
        <Notice tone="plain" title="Not read yet">
          {exception.message} It is billed once it has a read or an estimate.
        </Notice>
      )}
      {exception && kind && exception.kind !== "missing" && (
        <Notice
          tone={kind.holds ? "warn" : "info"}
          title={kind.holds ? `Held: ${kind.title.toLowerCase()}` : kind.title}
        >
          <Settle scope={scope} inputs={inputs} exception={exception} />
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
          {isByChoice && (
            <OfficeForm
              office={office}
              action={billByDaysAction}
              hidden={{ account: account.id, reach: "none" }}
              submit="Bill it by whole months"
              look="secondary"
            />
          )}
        </Notice>
      )}
    </>
  );
}

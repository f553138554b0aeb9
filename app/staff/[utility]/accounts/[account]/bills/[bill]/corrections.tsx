import { LeakFields } from "@/components/staff/leak-fields";
import { AccountTask, ReasonField, Tasks } from "@/components/staff/office-form";
import { TextField } from "@/components/ui/fields";
import type { AccountScope } from "@/lib/records/auth/access";
import type { Bill } from "@/lib/records/bills/bills";
import { recordBillReceivedAction } from "../../collection-actions";
import { TamperingField } from "../../meter-corrections";
import { adjustForLeakAction, cancelAndRebillAction, cancelBillAction } from "../../money-actions";

/** Stays on the page once the bill is canceled, so that what was just done is still shown. */
export function Corrections({ scope, bill }: { scope: AccountScope; bill: Bill }) {
  const task = { scope, hidden: { bill: bill.id } };
  return (
    <div className="max-w-2xl print:hidden">
      <Tasks title="Correct this bill">
        <AccountTask
          {...task}
          title="Cancel and rebill"
          action={cancelAndRebillAction}
          submit="Cancel and rebill"
        >
          <p className="text-muted">
            Prices this bill and the later ones by the account as it now stands, and replaces those
            that change. For a wrong read or multiplier, correct that on the account’s page instead.
          </p>
          <ReasonField />
          <TamperingField />
        </AccountTask>
        {!bill.facts.unmetered && (
          <AccountTask
            {...task}
            title="Adjust for a leak"
            action={adjustForLeakAction}
            submit="Post the adjustment"
          >
            <LeakFields scope={scope} bill={bill} />
            <ReasonField />
          </AccountTask>
        )}
        {scope.office.version.policies.government_interest?.classes.includes(
          scope.account.class,
        ) && (
          <AccountTask
            {...task}
            title="Record the day they received it"
            action={recordBillReceivedAction}
            submit="Save the day"
          >
            <TextField
              name="receivedOn"
              type="date"
              label="Day received"
              hint="Otherwise it is taken as three days after mailing."
            />
          </AccountTask>
        )}
        <AccountTask
          {...task}
          title="Cancel only"
          action={cancelBillAction}
          submit="Cancel the bill"
          look="danger"
        >
          <p className="text-muted">For the latest bill. Its period goes back into the next run.</p>
          <ReasonField />
        </AccountTask>
      </Tasks>
    </div>
  );
}

import { LeakFields } from "@/components/staff/leak-fields";
import { AccountTask, ReasonField, Tasks } from "@/components/staff/office-form";
import { TextField } from "@/components/ui/fields";
import type { Holding } from "@/lib/records/auth/access";
import type { Bill } from "@/lib/records/bills/bills";
import { noteReceipt } from "../../collection-actions";
import { TamperingField } from "../../meter-tasks";
import { billAgain, cancel, forgiveLeak } from "../../money-actions";

/** Stays on the page once the bill is canceled, so that what was just done is still shown. */
export function Corrections({ holding, bill }: { holding: Holding; bill: Bill }) {
  const task = { holding, hidden: { bill: bill.id } };
  return (
    <div className="max-w-2xl print:hidden">
      <Tasks title="Correct this bill">
        <AccountTask
          {...task}
          title="Cancel and rebill"
          action={billAgain}
          submit="Cancel and rebill"
        >
          <p className="text-muted">
            Prices this bill and the later ones by the account as it now stands, and replaces those
            that change. For a wrong read or multiplier, correct that on the account’s page instead.
          </p>
          <ReasonField />
          <TamperingField />
        </AccountTask>
        <AccountTask
          {...task}
          title="Adjust for a leak"
          action={forgiveLeak}
          submit="Post the adjustment"
        >
          <LeakFields />
          <ReasonField />
        </AccountTask>
        {holding.office.version.policies.government_interest?.classes.includes(
          holding.account.class,
        ) && (
          <AccountTask
            {...task}
            title="Record the day they received it"
            action={noteReceipt}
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
          action={cancel}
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

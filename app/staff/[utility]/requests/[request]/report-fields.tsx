import { LeakFields } from "@/components/staff/leak-fields";
import { hourlyHint, MeterFields, ReadingFields } from "@/components/staff/meter-fields";
import { CheckboxField, NoteField, TextField } from "@/components/ui/fields";
import { Pair } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { addMonths, earlier, later } from "@/lib/core/calendar";
import { currentRationings } from "@/lib/operations/advisories/rationing";
import { requestFee } from "@/lib/operations/billing/request-fees";
import { isSwapped } from "@/lib/operations/requests/work";
import { english } from "@/lib/platform/i18n/catalogs";
import { quotedAmount } from "@/lib/platform/i18n/fees";
import type { AccountScope } from "@/lib/records/auth/access";
import { cameByCode, isHolder, peopleOn } from "@/lib/records/auth/people";
import { billsOf } from "@/lib/records/bills/bills";
import { currentMeters } from "@/lib/records/meters/swap";
import type { ServiceRequest } from "@/lib/records/standing/requests";
import { REQUESTS } from "@/lib/rules/requests";

interface ReportProps {
  scope: AccountScope;
  request: ServiceRequest;
}

function WorkFields({ scope, request }: ReportProps) {
  const { kind, details } = request;
  const { office, account } = scope;
  const wanted = earlier(details.lastDay ?? details.restartDay ?? office.today, office.today);
  const day = (label: string) => (
    <TextField name="date" type="date" label={label} defaultValue={wanted} />
  );

  switch (kind) {
    case "move_out":
    case "transfer":
    case "seasonal_stop":
      return (
        <>
          {kind === "transfer" && (
            <p className="text-muted">
              This closes by itself when {details.newName}’s service starts. If they never apply,
              close the account here.
            </p>
          )}
          <Pair>
            {day("Last day of service")}
            <ReadingFields
              meters={currentMeters(office, account.locationId)}
              label="Reading on that day"
              hint={hourlyHint(scope)}
            />
          </Pair>
        </>
      );
    case "restart":
      return day("Day it was turned on");
    case "meter_size":
      if (isSwapped(office, request))
        return <p className="text-muted">The meter has been changed on its work order.</p>;
      return (
        <>
          {day("Day of the change")}
          <Pair>
            <TextField name="reading" label="Old meter’s last reading" inputMode="decimal" />
            <TextField
              name="first"
              label="New meter’s first reading"
              inputMode="decimal"
              defaultValue="0"
            />
          </Pair>
          <MeterFields office={office} meter={{ size: details.size }} />
        </>
      );
    case "meter_test":
      return (
        <Pair>
          {day("Day of the test")}
          <TextField name="removedOn" type="date" label="Day it was taken out, if it was" />
          <TextField name="tester" label="Tested by" />
          <TextField name="percent" label="Percent of the true volume" inputMode="decimal" />
        </Pair>
      );
    case "leak_adjustment":
      return (
        <LeakFields
          scope={scope}
          bill={billsOf(office, account).find(({ id }) => id === Number(details.bill))}
        />
      );
    case "payment_plan":
      return (
        <TextField
          name="months"
          label="Monthly payments"
          inputMode="numeric"
          defaultValue={details.months}
        />
      );
    case "variance":
      return (
        <TextField
          name="until"
          type="date"
          label="Last day of the variance"
          hint="Treat like cases alike."
          defaultValue={currentRationings(office).at(-1)?.lastDay}
        />
      );
    case "renter_billing": {
      const unproven = peopleOn(office, account).filter(
        (person) => isHolder(person) && cameByCode(person),
      );
      return (
        unproven.length > 0 && (
          <Notice tone="warn" title="Check that the renter does not hold this account online">
            It is held by {english.all(unproven.map(({ name, email }) => `${name} (${email})`))}, on
            the bill code alone. If that is the renter, finish this, then make them the renter under
            Online access on the account.
          </Notice>
        )
      );
    }
    case "medical_hold": {
      const nextDue = addMonths(billsOf(office, account)[0]?.dueDate ?? office.today, 1);
      return (
        <TextField
          name="until"
          type="date"
          label="Last day of the hold"
          hint="Usually the next bill’s due date."
          defaultValue={later(nextDue, office.today)}
        />
      );
    }
    default:
      return null;
  }
}

/** What staff must report in order to close a request. */
export function ReportFields({ scope, request }: ReportProps) {
  const { kind, details, madeOn } = request;
  const { item, terms } = requestFee(scope.office, scope.account, kind, madeOn);
  const isCosted = item && item.basis !== "fixed" && terms !== "seasonal";
  return (
    <>
      <WorkFields scope={scope} request={request} />
      {isCosted && (
        <TextField
          name="cents"
          label="Actual cost"
          hint={terms === "ifAccurate" ? "Charged only if the meter is accurate." : undefined}
          inputMode="decimal"
        />
      )}
      {item && details.allow === "yes" && (
        <CheckboxField
          name="chargeFee"
          label={`Charge the fee of ${quotedAmount(english, item)}`}
        />
      )}
      <NoteField
        name="note"
        label={
          kind === "variance"
            ? "What it allows"
            : REQUESTS[kind].isComplaint
              ? "What you found, and what you did"
              : "Note (optional)"
        }
        hint="The resident is sent this."
      />
    </>
  );
}

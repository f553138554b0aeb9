import { MeterFields, ReadingFields } from "@/components/staff/meter-fields";
import { AccountTask } from "@/components/staff/office-form";
import { PaymentFields } from "@/components/staff/payment-fields";
import { NoteField, RadioField, TextField } from "@/components/ui/fields";
import { Pair } from "@/components/ui/layout";
import { mustExist } from "@/lib/core/invariant";
import { needsMeter } from "@/lib/operations/applications/connect";
import { needsInspection, nextStep } from "@/lib/operations/applications/steps";
import { accountById } from "@/lib/records/accounts/find";
import { balanceOf } from "@/lib/records/ledger/balances";
import { currentMeters } from "@/lib/records/meters/swap";
import { recordPaymentAction } from "../../accounts/[account]/money-actions";
import {
  explainDelayAction,
  recordInspectionAction,
  startServiceAction,
  startServiceOnNewMeterAction,
} from "../actions";
import { ApplicationTask, type Handling } from "./decide";

const RESULTS = [
  { value: "yes", label: "Passed" },
  { value: "no", label: "Failed" },
];

/** Payment, inspection and meter set. The one that is next is unfolded. */
export function Connect(handling: Handling) {
  const { office, application } = handling;
  const account = accountById(office, mustExist(application.accountId));
  const step = nextStep(office, application)?.step;
  const isSet = !needsMeter(office, application, account);
  return (
    <>
      {step === "pay" && (
        <AccountTask
          open
          scope={{ office, account }}
          title="Record their payment"
          action={recordPaymentAction}
          submit="Post the payment"
        >
          <PaymentFields office={office} cents={balanceOf(office, account.id)} />
        </AccountTask>
      )}
      {needsInspection(application) && !application.inspectedOn && (
        <ApplicationTask
          {...handling}
          open={step === "inspect"}
          title="Record the inspection"
          action={recordInspectionAction}
          submit="Save the inspection"
        >
          <TextField
            name="date"
            type="date"
            label="Day of the inspection"
            defaultValue={office.today}
          />
          <RadioField name="passed" label="Result" options={RESULTS} defaultValue="yes" />
          <NoteField name="note" label="Findings" hint="If it failed, say what must be fixed." />
        </ApplicationTask>
      )}
      <ApplicationTask
        {...handling}
        open={step === "connect"}
        title={isSet ? "Turn the service on" : "Set the meter"}
        action={isSet ? startServiceAction : startServiceOnNewMeterAction}
        submit="Start service"
      >
        <Pair>
          <TextField
            name="date"
            type="date"
            label="First day of service"
            defaultValue={office.today}
          />
          {isSet ? (
            <ReadingFields
              meters={currentMeters(office, account.locationId)}
              label="Reading on that day"
            />
          ) : (
            <TextField name="reading" label="Reading on that day" inputMode="decimal" />
          )}
        </Pair>
        {!isSet && (
          <MeterFields office={office} meter={{ size: application.request.answers.meter_size }} />
        )}
        {!isSet && <TextField name="route" label="Route (optional)" />}
      </ApplicationTask>
      <ApplicationTask
        {...handling}
        title="Explain a delay in writing"
        action={explainDelayAction}
        submit="Send the explanation"
      >
        <TextField name="expectedOn" type="date" label="Day you expect service to start" />
        <NoteField name="note" label="The work that is needed" />
      </ApplicationTask>
    </>
  );
}

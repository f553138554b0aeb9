// Every way to settle an exception, wherever it is shown.
import { OrderList } from "@/components/field/order-list";
import { OfficeForm, type OfficeAction } from "@/components/staff/office-form";
import { Only } from "@/components/staff/only";
import { UntilRetyped } from "@/components/staff/until-retyped";
import { TextField } from "@/components/ui/fields";
import { MoreLink } from "@/components/ui/link";
import type { ExceptionKind } from "@/db/schema";
import { addDays } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { daysBetween } from "@/lib/core/period";
import { staffPath, taskPath } from "@/lib/core/urls";
import { EXCEPTIONS, type Exception } from "@/lib/operations/billing/exceptions";
import type { BillingInputs } from "@/lib/operations/billing/inputs";
import { NEAR_DAYS } from "@/lib/operations/billing/readings";
import { english } from "@/lib/platform/i18n/catalogs";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import type { AccountScope } from "@/lib/records/auth/access";
import { billedThrough } from "@/lib/records/bills/live";
import { hasSeveral, meterName } from "@/lib/records/meters/positions";
import { latestRead } from "@/lib/records/meters/reads";
import { unbilledReadsOf } from "@/lib/records/meters/unbilled-reads";
import { workOrdersFor } from "@/lib/records/work-orders/orders";
import { acceptUseAction, billByDaysAction } from "../accounts/[account]/meter-actions";
import { removedMeterTask } from "../accounts/[account]/meter-corrections";
import { orderRereadAction, retypeReadAction } from "./actions";

interface SettleProps {
  scope: AccountScope;
  inputs: BillingInputs;
  exception: Exception;
}

/** The account's tasks that may be the answer, by their titles in its menu. */
const TASKS: Partial<Record<ExceptionKind, string[]>> = {
  backward: ["Swap the meter"],
  tenfold: ["Correct the meter’s details"],
  unbilled: ["Start, stop or change a service"],
  unmetered: ["Add a meter"],
};

/** These may come of a wrong read. */
const DOUBTS_A_READ: ExceptionKind[] = [
  "backward",
  "high",
  "zero",
  "over_deducted",
  "tenfold",
  "rollover",
  "unbilled",
  "tariff",
];

function Retype({ scope: { office, account }, inputs, exception }: SettleProps) {
  const doubted = unbilledReadsOf(office, account).filter(
    ({ date }) =>
      exception.date &&
      Math.abs(daysBetween(date, exception.date)) <= (hasSeveral(inputs.meters) ? NEAR_DAYS : 0),
  );
  return doubted.map(({ placementId, date, reading }) => {
    const meter = mustExist(inputs.meters.find(({ id }) => id === placementId));
    const before = latestRead(office, meter, addDays(date, -1)) ?? {
      date: meter.setOn,
      reading: meter.firstReading,
    };
    return (
      <div
        key={`${placementId} ${date} ${reading}`}
        className="[&_form]:flex [&_form]:flex-wrap [&_form]:items-end [&_form]:gap-2 [&_form]:space-y-0"
      >
        <OfficeForm
          office={office}
          action={retypeReadAction}
          hidden={{ account: account.id, placementId, date }}
          submit="Correct it"
          look="secondary"
        >
          <TextField
            name="reading"
            label={`${hasSeveral(inputs.meters) ? sentenceCase(meterName(meter)) : "Reading"} on ${english.dayAndMonth(date)}`}
            hint={`Last read ${english.number(before.reading)} on ${english.dayAndMonth(before.date)}`}
            inputMode="decimal"
            autoComplete="off"
            defaultValue={reading}
          />
        </OfficeForm>
      </div>
    );
  });
}

/** The use of a period with a swap is two meters', and the slip may be in the one that came out. */
function Swaps({ scope: { office, account }, inputs }: SettleProps) {
  const since = billedThrough(office, account.id, "read") ?? account.openedOn;
  return inputs.meters.map((meter) => {
    const { id, position, removedOn, lastReading, setOn, firstReading } = meter;
    if (!removedOn || removedOn < since || lastReading === null) return null;
    const before = latestRead(office, meter, since) ?? { date: setOn, reading: firstReading };
    const title = removedMeterTask(removedOn);
    const href = hasSeveral(inputs.meters)
      ? staffPath(office, "accounts", account.id, "meters")
      : taskPath(office, account.id, title, position);
    return (
      <p key={id}>
        The old meter read {english.number(before.reading)} on {english.dayAndMonth(before.date)},
        and came out at {english.number(lastReading)}. <MoreLink href={href}>{title}</MoreLink>
      </p>
    );
  });
}

export function Settle(props: SettleProps) {
  const {
    scope: { office, account },
    inputs,
    exception,
  } = props;
  const { kind, message, date, usage } = exception;
  const button = (action: OfficeAction, submit: string, hidden = {}) => (
    <OfficeForm
      office={office}
      action={action}
      hidden={{ account: account.id, ...hidden }}
      submit={submit}
      look="secondary"
    />
  );
  const doubtsRead = DOUBTS_A_READ.includes(kind) && date !== undefined;
  const [reread] = workOrdersFor(office, { accountId: account.id, cause: "exception" }).filter(
    ({ status, doubtedOn }) => status === "open" || (status !== "withdrawn" && doubtedOn === date),
  );
  const base = staffPath(office, "accounts", account.id);
  return (
    <div className="space-y-2">
      <p>{message}</p>
      {doubtsRead && <Swaps {...props} />}
      {reread && <OrderList office={office} orders={[reread]} />}
      <Only office={office} may="bill">
        <div className="flex flex-wrap items-end gap-x-4 gap-y-2">
          <UntilRetyped fields={doubtsRead && <Retype {...props} />}>
            {EXCEPTIONS[kind].acceptable &&
              button(
                acceptUseAction,
                kind === "long" ? "Bill it by whole months" : "Accept this use",
                { date, usage },
              )}
            {kind === "long" && button(billByDaysAction, "Bill it by days", { reach: "account" })}
            {kind === "long" &&
              account.route &&
              button(billByDaysAction, `Bill all of route ${account.route} by days`, {
                reach: "route",
              })}
            {doubtsRead &&
              reread?.status !== "open" &&
              button(orderRereadAction, "Order a re-read")}
          </UntilRetyped>
          {TASKS[kind]?.map((title) => (
            <MoreLink
              key={title}
              href={
                hasSeveral(inputs.meters) && kind !== "unbilled"
                  ? `${base}/meters`
                  : taskPath(office, account.id, title)
              }
            >
              {title}
            </MoreLink>
          ))}
          {kind === "tariff" && !date && (
            <MoreLink href={staffPath(office, "tariff")}>Open the tariff</MoreLink>
          )}
        </div>
      </Only>
    </div>
  );
}

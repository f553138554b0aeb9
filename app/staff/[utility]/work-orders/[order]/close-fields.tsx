import { likeForLike, MeterFields, ReadingFields } from "@/components/staff/meter-fields";
import { CheckboxField, NoteField, SelectField, TextField } from "@/components/ui/fields";
import { mustExist } from "@/lib/core/invariant";
import { applicationById } from "@/lib/operations/applications/applications";
import { needsMeter } from "@/lib/operations/applications/connect";
import { reconnectFee } from "@/lib/operations/collections/shutoffs";
import { requestOf } from "@/lib/operations/requests/requests";
import { meterLine } from "@/lib/output/print/field-lists";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import type { Placement } from "@/lib/records/meters/placements";
import { currentMeters } from "@/lib/records/meters/swap";
import { shutoffOf } from "@/lib/records/standing/service";
import type { WorkOrder } from "@/lib/records/work-orders/orders";

function NewMeter({ office, meter }: { office: Office; meter: Partial<Placement> }) {
  return (
    <>
      <TextField
        name="first"
        label="New meter’s first reading"
        inputMode="decimal"
        defaultValue="0"
      />
      <MeterFields office={office} meter={meter} />
    </>
  );
}

function MeterWork({
  office,
  order,
  account,
}: {
  office: Office;
  order: WorkOrder;
  account: Account;
}) {
  const { kind, cause, sourceId } = order;
  const meters = currentMeters(office, account.locationId);
  const application = cause === "application" && applicationById(office, mustExist(sourceId));
  const request = cause === "request" ? requestOf(office, account, mustExist(sourceId)) : undefined;
  if (application && needsMeter(office, application, account))
    return <NewMeter office={office} meter={{ size: application.request.answers.meter_size }} />;
  if (kind === "swap" && meters[0])
    return (
      <>
        {meters.length > 1 && !request && (
          <SelectField
            name="position"
            label="The meter taken out"
            options={meters.map((meter) => ({
              value: String(meter.position),
              label: meterLine(meter),
            }))}
          />
        )}
        <TextField name="reading" label="Old meter’s last reading" inputMode="decimal" />
        <NewMeter
          office={office}
          meter={request ? { size: request.details.size } : likeForLike(meters[0])}
        />
      </>
    );
  // A season's restart goes on from the reading at which service stopped.
  if (request?.kind === "restart" || (account.isPending && !application)) return null;
  const isNeeded = kind === "reread" || !!application || (!!request && kind === "turn_off");
  return (
    <ReadingFields meters={meters} label={isNeeded ? "Reading" : "Reading, if you took one"} />
  );
}

function AfterHours({ office, account }: { office: Office; account: Account }) {
  const shutoff = shutoffOf(office, account.id);
  const [usual = 0, late = 0] = [false, true].map(
    (isLate) => (shutoff && reconnectFee(office, account, shutoff.ground, isLate)?.cents) ?? 0,
  );
  return (
    late > usual && (
      <CheckboxField name="afterHours" label={`After hours, for ${english.money(late)}`} />
    )
  );
}

/** What the field must report to close an order. A shutoff or a reconnection is recorded only on its own day. */
export function CloseFields({
  office,
  order,
  account,
}: {
  office: Office;
  order: WorkOrder;
  account?: Account;
}) {
  const isToday =
    order.madeOn === office.today || order.cause === "nonpayment" || order.cause === "reconnection";
  return (
    <>
      {account && <MeterWork office={office} order={order} account={account} />}
      {account && order.kind === "turn_on" && <AfterHours office={office} account={account} />}
      <NoteField name="note" label="Note for the office" />
      {isToday ? (
        <input type="hidden" name="date" value={office.today} />
      ) : (
        <TextField name="date" type="date" label="Day it was done" defaultValue={office.today} />
      )}
    </>
  );
}

import { CheckboxField, SelectField, TextField } from "@/components/ui/fields";
import { Pair } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { leakedThrough } from "@/lib/operations/billing/leak-credit";
import { leakCreditWarning } from "@/lib/operations/corrections/credits";
import { english } from "@/lib/platform/i18n/catalogs";
import { meterLabel } from "@/lib/platform/i18n/choices";
import { METER_USES } from "@/lib/rates/terms/vocabulary";
import type { AccountScope } from "@/lib/records/auth/access";
import type { Bill } from "@/lib/records/bills/bills";
import { gallonsLostIn } from "@/lib/records/intervals/leaks";
import { gallonsInUnit } from "@/lib/records/intervals/meters";
import { sourcesOf } from "@/lib/records/intervals/use";
import { placementsAt } from "@/lib/records/meters/placements";

/** What the hourly reads say a bill would have been without its leaks. Where they were on several kinds of meter, the largest. */
function measuredLeak({ office, account }: AccountScope, bill?: Bill) {
  const sources = sourcesOf(office, account);
  const [most] = METER_USES.map((meterUse) => ({
    meterUse,
    gallons: bill
      ? gallonsLostIn(
          office,
          sources.filter(({ meter }) => meter.use === meterUse),
          bill,
        )
      : 0,
  })).sort((a, b) => b.gallons - a.gallons);
  if (!bill || !most?.gallons) return undefined;
  const normal = leakedThrough(bill, most)
    .minus(most.gallons / gallonsInUnit(office))
    .round();
  return { ...most, bill, normalUsage: normal.isNegative() ? undefined : normal.toFixed() };
}

export function LeakFields({ scope, bill }: { scope: AccountScope; bill?: Bill }) {
  const { office, account } = scope;
  const measured = measuredLeak(scope, bill);
  const warning = leakCreditWarning(office, account);
  const placed = placementsAt(office, account.locationId);
  const uses = METER_USES.filter((use) => placed.some((meter) => meter.use === use));
  return (
    <>
      {warning && <Notice tone="warn">{warning}</Notice>}
      {measured && (
        <Notice tone={measured.normalUsage ? undefined : "warn"}>
          The hourly reads show {english.number(measured.gallons)} gallons lost in{" "}
          {english.period(measured.bill)}.{" "}
          {measured.normalUsage
            ? "The normal use below is that bill’s, less those."
            : "That is more than the bill’s whole use, so check its reads first."}
        </Notice>
      )}
      {uses.length > 1 && (
        <SelectField
          name="meterUse"
          label="It leaked through"
          defaultValue={measured?.meterUse}
          options={uses.map((use) => ({
            value: use,
            label: meterLabel(english, { use, serial: null }),
          }))}
        />
      )}
      <Pair>
        <TextField
          name="normalUsage"
          label="Normal use"
          hint="Without the leak"
          defaultValue={measured?.normalUsage}
          inputMode="decimal"
        />
        <TextField
          name="percent"
          label="Percent forgiven"
          hint="Of the use above normal"
          inputMode="numeric"
          defaultValue="50"
        />
      </Pair>
      {warning && <CheckboxField name="isException" label="Give it anyway, as an exception" />}
    </>
  );
}

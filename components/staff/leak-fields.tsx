import { CheckboxField, SelectField, TextField } from "@/components/ui/fields";
import { Pair } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { leakCreditWarning } from "@/lib/operations/corrections/credits";
import { english } from "@/lib/platform/i18n/catalogs";
import { meterLabel } from "@/lib/platform/i18n/choices";
import { METER_USES } from "@/lib/rates/terms/vocabulary";
import type { AccountScope } from "@/lib/records/auth/access";
import { placementsAt } from "@/lib/records/meters/placements";

export function LeakFields({ scope: { office, account } }: { scope: AccountScope }) {
  const warning = leakCreditWarning(office, account);
  const placed = placementsAt(office, account.locationId);
  const uses = METER_USES.filter((use) => placed.some((meter) => meter.use === use));
  return (
    <>
      {warning && <Notice tone="warn">{warning}</Notice>}
      {uses.length > 1 && (
        <SelectField
          name="meterUse"
          label="It leaked through"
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

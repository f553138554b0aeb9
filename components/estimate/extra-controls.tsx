import { Fragment } from "react";
import { SelectField, TextField } from "@/components/ui/fields";
import { Disclosure } from "@/components/ui/layout";
import { optionsFor, serviceOptions } from "@/lib/platform/i18n/choices";
import { extraInputsOf } from "@/lib/rates/inputs";
import type { MeterUse } from "@/lib/rates/terms/vocabulary";
import { otherMetersOf, servicesOf } from "@/lib/rates/versions";
import type { AttributeControlsProps } from "./attribute-controls";

/** What only some tariffs price by, folded away: the services taken, a winter average and further meters. */
export function ExtraControls({
  words,
  tariff,
  version,
  typed,
  onChoose,
  open,
}: AttributeControlsProps & { open?: boolean }) {
  const { t } = words;
  const inputs = extraInputsOf(tariff, version);
  const meters = otherMetersOf(version).filter((use): use is Exclude<MeterUse, "main"> =>
    inputs.includes(`${use}_usage`),
  );
  // A sewer-only utility's one figure for use is already the average.
  const asksAverage = inputs.includes("winter_average") && servicesOf(version).includes("water");
  if (!inputs.includes("services") && meters.length === 0) return null;
  const bind = (name: string) => ({
    name,
    value: typed[name] ?? "",
    onChange: (event: { target: { value: string } }) => onChoose(name, event.target.value),
  });
  return (
    <Disclosure
      summary={t(meters.length > 0 ? "estimate.more" : "choice.servicesTaken")}
      open={open}
    >
      {inputs.includes("services") && (
        <SelectField
          {...bind("services")}
          label={t("choice.servicesTaken")}
          options={serviceOptions(words, version)}
        />
      )}
      {asksAverage && (
        <TextField
          {...bind("winter_average")}
          label={t("estimate.winter_average")}
          hint={t("estimate.winterAverageHint")}
          inputMode="decimal"
        />
      )}
      {meters.map((use) => (
        <Fragment key={use}>
          <TextField
            {...bind(`${use}_usage`)}
            label={t(`estimate.${use}_usage`)}
            hint={t(`estimate.${use}_usageHint`)}
            inputMode="decimal"
          />
          {typed[`${use}_usage`] && version.meter_sizes.length > 1 && (
            <SelectField
              {...bind(`${use}_size`)}
              label={t("estimate.otherSize", { meter: t(`choice.meters.${use}`) })}
              options={optionsFor(words, { name: "meter_size", values: version.meter_sizes })}
            />
          )}
        </Fragment>
      ))}
    </Disclosure>
  );
}

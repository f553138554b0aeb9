import { SelectField, TextField } from "@/components/ui/fields";
import { attributeName, optionsFor } from "@/lib/platform/i18n/choices";
import type { Words } from "@/lib/platform/i18n/words";
import { questionsFor, readAnswers, type Typed } from "@/lib/rates/inputs";
import type { Tariff, Version } from "@/lib/rates/tariff/schema";

export interface AttributeControlsProps {
  words: Words;
  tariff: Tariff;
  version: Version;
  typed: Typed;
  onChoose(name: string, value: string): void;
}

/** A control for each thing, other than use, that the chosen class's bill depends on. */
export function AttributeControls({
  words,
  tariff,
  version,
  typed,
  onChoose,
}: AttributeControlsProps) {
  return questionsFor(tariff, version, typed).map((question) => {
    const { name, values } = question;
    const control = {
      name,
      label: attributeName(words, tariff, name),
      onChange: (event: { target: { value: string } }) => onChoose(name, event.target.value),
    };
    if (values.length === 0)
      return <TextField key={name} {...control} inputMode="decimal" value={typed[name] ?? ""} />;
    const chosen = readAnswers([question], typed).value?.[name] ?? typed[name] ?? "";
    return (
      <SelectField
        key={name}
        {...control}
        value={chosen}
        hint={name === "meter_size" ? words.t("estimate.meterHint") : undefined}
        options={optionsFor(words, question)}
      />
    );
  });
}

import { CheckboxField, RadioField, TextField } from "@/components/ui/fields";
import { isDemo } from "@/lib/platform/host/host";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";

export function BankFields({
  words: { t },
  office,
  wording,
  agree,
}: {
  words: Words;
  office: Office;
  wording: string;
  agree?: string;
}) {
  const types = (["checking", "savings"] as const).map((value) => ({
    value,
    label: t(`pay.types.${value}`),
  }));
  const digits = { inputMode: "numeric", autoComplete: "off" } as const;
  return (
    <>
      <TextField name="holder" label={t("pay.holder")} autoComplete="name" />
      <TextField
        name="routing"
        label={t("pay.routing")}
        hint={t(isDemo(office) ? "pay.routingDemo" : "pay.routingHint")}
        {...digits}
      />
      <TextField name="number" label={t("pay.number")} {...digits} />
      <TextField name="numberAgain" label={t("pay.numberAgain")} {...digits} />
      <RadioField name="type" label={t("pay.type")} options={types} defaultValue="checking" />
      <CheckboxField name="isBusiness" label={t("pay.isBusiness")} />
      <p className="rounded-xl bg-sunken p-4">{wording}</p>
      <CheckboxField name="agree" label={agree ?? t("pay.agree")} />
    </>
  );
}

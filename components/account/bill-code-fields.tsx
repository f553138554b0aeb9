import { TextField } from "@/components/ui/fields";
import type { Words } from "@/lib/platform/i18n/words";

export function BillCodeFields({ words: { t } }: { words: Words }) {
  return (
    <>
      <TextField name="number" label={t("link.number")} autoComplete="off" />
      <TextField
        name="code"
        label={t("link.code")}
        hint={t("link.codeHint")}
        autoComplete="off"
        autoCapitalize="characters"
      />
    </>
  );
}

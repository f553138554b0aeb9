import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { Card } from "@/components/ui/layout";
import { offersEmailedLink } from "@/lib/operations/applications/come-back";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { findApplicationAction } from "./actions";

/** Not folded away, since without JavaScript the answer arrives on a new page, where it would be hidden. */
export function ComeBack({ words: { t, locale }, office }: { words: Words; office: Office }) {
  const { slug, phone } = office.utility;
  const title = t("apply.comeBack.title");
  if (!offersEmailedLink(office)) {
    return (
      <Card id="come-back" title={title}>
        <p>{phone ? t("apply.comeBack.call", { phone }) : t("apply.comeBack.ask")}</p>
      </Card>
    );
  }
  return (
    <Card id="come-back" title={title} lead={t("apply.comeBack.lead")}>
      <Form action={findApplicationAction} hidden={{ utility: slug, language: locale }}>
        <TextField
          name="reference"
          label={t("apply.reference")}
          hint={t("apply.comeBack.hint")}
          autoCapitalize="characters"
          autoComplete="off"
        />
        <TextField
          name="email"
          type="email"
          label={t("apply.comeBack.email")}
          autoComplete="email"
        />
        <Submit look="secondary">{t("apply.emailLink")}</Submit>
      </Form>
    </Card>
  );
}

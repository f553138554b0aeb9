import { Form, Submit } from "@/components/ui/form";
import { Card, Row } from "@/components/ui/layout";
import type { Words } from "@/lib/platform/i18n/words";
import { enterDemoAction } from "./actions";

export function DemoSignIn({ words: { t } }: { words: Words }) {
  return (
    <Card title={t("front.tryDemo")} lead={t("front.tryDemoHelp")}>
      <Row>
        <Form action={enterDemoAction} hidden={{ persona: "resident" }}>
          <Submit>{t("front.asResident")}</Submit>
        </Form>
        <Form action={enterDemoAction} hidden={{ persona: "staff" }}>
          <Submit look="secondary">{t("front.asStaff")}</Submit>
        </Form>
      </Row>
    </Card>
  );
}

import { Form, Submit } from "@/components/ui/form";
import { Card, Row } from "@/components/ui/layout";
import type { Journey } from "@/db/schema";
import type { Words } from "@/lib/platform/i18n/words";
import { enterDemoAction } from "./actions";

const BUTTONS = [
  ["resident", "front.asResident"],
  ["staff", "front.asStaff"],
  ["landlord", "front.asLandlord"],
  ["renter", "front.asRenter"],
] as const;

export function DemoSignIn({ words: { t }, journey }: { words: Words; journey?: Journey }) {
  return (
    <Card title={t("front.tryDemo")} lead={t("front.tryDemoHelp")}>
      <Row>
        {BUTTONS.map(([persona, label]) => (
          <Form key={persona} action={enterDemoAction} hidden={{ persona, next: journey?.next }}>
            <Submit look={persona === "resident" ? "primary" : "secondary"}>{t(label)}</Submit>
          </Form>
        ))}
      </Row>
    </Card>
  );
}

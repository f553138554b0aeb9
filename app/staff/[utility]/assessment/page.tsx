import { notFound } from "next/navigation";
import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { CheckboxField, RadioField, TextField } from "@/components/ui/fields";
import { Card, Page } from "@/components/ui/layout";
import { staffPath } from "@/lib/core/urls";
import { boardAssessmentOf } from "@/lib/operations/billing/fees";
import { sectionName } from "@/lib/platform/i18n/lines";
import { levyAssessmentAction } from "./actions";

export const metadata = { title: "Assess members" };

const SHARES = [
  { value: "equally", label: "Equally, by account" },
  { value: "by_meter", label: "By meter equivalents" },
];

export default async function AssessmentPage({ params }: PageProps<"/staff/[utility]/assessment">) {
  const office = await officeFor("configure", params);
  const fee = boardAssessmentOf(office) ?? notFound();
  return (
    <Page
      narrow
      back={{ href: staffPath(office, "accounts"), label: "Accounts" }}
      title="Assess members"
      lead={`Shares an amount that the board has levied among every open account, to the cent (${sectionName(fee.section)}).`}
    >
      <Card>
        <OfficeForm office={office} action={levyAssessmentAction} submit="Charge every member">
          <TextField
            name="cents"
            label="Total to raise"
            hint="From all members together."
            inputMode="decimal"
          />
          <RadioField name="share" label="Share it" options={SHARES} defaultValue="equally" />
          <TextField
            name="reason"
            label="The board’s decision"
            hint="Members see this, such as “Well 3 pump repair, voted May 12”."
          />
          <CheckboxField name="confirmed" label="The board voted for this amount" />
        </OfficeForm>
      </Card>
    </Page>
  );
}

import { redirect } from "next/navigation";
import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { TariffEditor } from "@/components/tariff/editor";
import { Page } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { staffPath } from "@/lib/core/urls";
import { tariffDraftOf } from "@/lib/operations/rate-changes/tariff-drafts";
import { browserMessages } from "@/lib/platform/i18n/browser-messages";
import { MESSAGES } from "@/lib/platform/i18n/catalogs";
import { discardTariffDraftAction } from "../actions";

export const metadata = { title: "Tariff editor" };

export default async function EditorPage({ params }: PageProps<"/staff/[utility]/tariff/draft">) {
  const office = await officeFor("configure", params);
  const { content, revision } = tariffDraftOf(office) ?? redirect(staffPath(office, "tariff"));
  return (
    <Page
      back={{ href: staffPath(office, "tariff"), label: "Tariff" }}
      title="Draft of new rates"
      actions={
        <OfficeForm
          office={office}
          action={discardTariffDraftAction}
          submit="Discard the draft"
          look="danger"
        />
      }
    >
      <noscript>
        <Notice tone="warn">The editor needs JavaScript. Without it, start from a file.</Notice>
      </noscript>
      <TariffEditor
        initial={content}
        messages={browserMessages("en")}
        feeNames={MESSAGES.en.fee.kinds}
        path={staffPath(office, "tariff", "draft")}
        revision={revision}
      />
    </Page>
  );
}

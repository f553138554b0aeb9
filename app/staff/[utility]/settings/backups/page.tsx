import { Download } from "lucide-react";
import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { FileLink } from "@/components/ui/button";
import { Card, Page } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { staffPath } from "@/lib/core/urls";
import { isDemo } from "@/lib/platform/host/host";
import { storeSettings } from "@/lib/system/backups/off-site";
import { backups, offSite, recentChanges } from "@/lib/system/health/backup-checks";
import { backUpNowAction } from "./actions";
import { StoreCard } from "./store";

export const metadata = { title: "Backups and export" };

export default async function BackupsPage({
  params,
}: PageProps<"/staff/[utility]/settings/backups">) {
  const office = await officeFor("configure", params);
  const findings = [backups, offSite, recentChanges].map((check) => check(office));
  const tones = { ok: "good", warning: "warn", failing: "danger" } as const;
  return (
    <Page narrow title="Backups and export">
      <Card
        title="Backups"
        lead="The server takes one each night, and restores it to a scratch folder to prove it."
      >
        {findings
          .filter(({ says }, at) => says !== findings[at - 1]?.says)
          .map(({ status, says, remedy }) => (
            <Notice key={says} tone={tones[status]}>
              {says} {remedy?.includes("Litestream") && remedy}
            </Notice>
          ))}
        {!storeSettings(office) && (
          <p>
            The encryption key is in no backup. Until you have a store, keep a copy of the file{" "}
            <code>secrets/encryption</code> in a safe place. Bank account numbers cannot be restored
            without it.
          </p>
        )}
        {!isDemo(office) && (
          <OfficeForm
            office={office}
            action={backUpNowAction}
            submit="Back up now"
            look="secondary"
          />
        )}
      </Card>
      <StoreCard office={office} />
      <Card
        title="Take your data"
        lead="Every table as CSV, your tariff and your documents. Bank account numbers are left out."
      >
        <FileLink href={staffPath(office, "settings", "backups", "export")}>
          <Download size={18} /> Download everything
        </FileLink>
      </Card>
    </Page>
  );
}

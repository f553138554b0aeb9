import { Download } from "lucide-react";
import { officeFor } from "@/app/_doors/staff";
import { FileLink } from "@/components/ui/button";
import { Card, Page } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { staffPath } from "@/lib/core/urls";
import { isDemo } from "@/lib/platform/host/host";
import { english } from "@/lib/platform/i18n/catalogs";
import { dailyBackups, latestBackupDay } from "@/lib/system/backups/backup";

export const metadata = { title: "Backups and export" };

export default async function BackupsPage({
  params,
}: PageProps<"/staff/[utility]/settings/backups">) {
  const office = await officeFor("configure", params);
  const backups = dailyBackups();
  const latest = latestBackupDay();
  return (
    <Page narrow title="Backups and export">
      <Card
        title="Backups"
        lead="The server takes one each night, of the database and every upload."
      >
        {latest ? (
          <Notice tone="good">
            The latest is from {english.date(latest)}. Backups kept: {backups.length}.
          </Notice>
        ) : (
          <Notice tone="warn">
            {isDemo(office) ? "The demo takes none." : "None has been taken yet."}
          </Notice>
        )}
        <p>They are on the server’s own disk, so have them copied to another place.</p>
        <p>
          <strong>The encryption key is not in them.</strong> Keep one copy of the file{" "}
          <code>secrets/encryption</code> in a password manager or a safe, away from the backups.
          Without it, bank account numbers cannot be restored.
        </p>
      </Card>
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

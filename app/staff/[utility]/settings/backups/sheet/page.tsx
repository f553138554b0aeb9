import { redirect } from "next/navigation";
import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { PrintButton } from "@/components/staff/print-button";
import { Card, Page } from "@/components/ui/layout";
import { staffPath } from "@/lib/core/urls";
import { tryUnseal } from "@/lib/platform/host/sealing";
import { english } from "@/lib/platform/i18n/catalogs";
import { storeSettings } from "@/lib/system/backups/off-site";
import { sheetText } from "@/lib/system/backups/recovery-sheet";
import { recordSheetPrintedAction } from "../actions";

export const metadata = { title: "Recovery sheet" };

/** It opens for a quarter of an hour after its reader has given their password again. */
export default async function RecoverySheetPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/settings/backups/sheet">) {
  const office = await officeFor("configure", params);
  const [what, actor, until] =
    tryUnseal("link", (await queryOf(searchParams)).pass ?? "")?.split(" ") ?? [];
  const settings = storeSettings(office);
  if (
    !settings ||
    what !== "sheet" ||
    actor !== office.actor ||
    Number(until) < office.clock().getTime()
  )
    redirect(staffPath(office, "settings", "backups"));
  return (
    <Page
      narrow
      title="Recovery sheet"
      lead={`${office.utility.name}, printed ${english.date(office.today)}`}
      actions={<PrintButton />}
    >
      <p>
        With this page, anyone can read all of your data. Without it, nobody can, not even you. Keep
        one copy in a safe and another away from the office.
      </p>
      <pre
        data-testid="sheet"
        className="rounded-xl border p-4 text-sm leading-7 wrap-anywhere whitespace-pre-wrap"
      >
        {sheetText(settings)}
      </pre>
      <Card title="To get everything back">
        <ol className="list-decimal space-y-2 pl-5">
          <li>On a new machine, install Gallonage and Litestream.</li>
          <li>
            Run <code>gallonage restore --sheet</code> as the user that the server runs as, with the
            same <code>GALLONAGE_DATA</code>. Type each line above when it is asked for.
          </li>
          <li>
            Make sure that the old server is off. Then start the new one, and sign in as before.
          </li>
          <li>Under Settings → Backups, choose Send from this server.</li>
        </ol>
      </Card>
      <div className="print:hidden">
        <OfficeForm
          office={office}
          action={recordSheetPrintedAction}
          submit="It is printed and put away"
          look="secondary"
        />
      </div>
    </Page>
  );
}

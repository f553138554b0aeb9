import { download } from "@/app/_doors/downloads";
import { officeFor } from "@/app/_doors/staff";
import { audited } from "@/lib/platform/host/host";
import { fullExport } from "@/lib/system/backups/full-export";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/settings/backups/export">,
) {
  const office = await officeFor("configure", params);
  audited(office, "full export", null, () => undefined, true);
  return download(`${office.utility.slug}-${office.today}`, "zip", fullExport(office));
}

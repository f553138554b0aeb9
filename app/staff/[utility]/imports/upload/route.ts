import { notFound } from "next/navigation";
import { refuseOtherSites } from "@/app/_doors/client";
import { officeFor } from "@/app/_doors/staff";
import { seeOther } from "@/app/_doors/uploads";
import { staffPath, withQuery } from "@/lib/core/urls";
import { IMPORT_KINDS } from "@/lib/operations/imports/kinds";
import { addUpload } from "@/lib/operations/imports/uploads";
import { receiveFile } from "@/lib/platform/documents/receive";
import { audited } from "@/lib/platform/host/host";
import { isVendor } from "@/lib/platform/tables/layouts";
import { MAX_FILE_BYTES } from "@/lib/platform/tables/limits";

export async function POST(
  request: Request,
  { params }: RouteContext<"/staff/[utility]/imports/upload">,
) {
  const office = await officeFor("manage_accounts", params);
  refuseOtherSites(request);
  const asked = new URL(request.url).searchParams.get("kind");
  const kind = IMPORT_KINDS.find((kind) => kind === asked) ?? notFound();

  const received = await receiveFile(request, MAX_FILE_BYTES);
  if ("problem" in received)
    return seeOther(withQuery(staffPath(office, "imports"), { kind, ...received }));

  const { fileName, storedAs, fields } = received;
  const { vendor = "" } = fields;
  const layout = isVendor(vendor) ? { vendor } : undefined;
  const id = audited(office, "upload", { kind, fileName }, () =>
    addUpload(office, { kind, fileName, storedAs, layout }),
  );
  return seeOther(staffPath(office, "imports", id));
}

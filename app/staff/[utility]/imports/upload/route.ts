import { notFound } from "next/navigation";
import { officeFor, refuseOtherSites } from "@/app/_doors/staff";
import { IMPORT_KINDS } from "@/lib/imports/kinds";
import { receiveFile } from "@/lib/imports/receive";
import { addUpload } from "@/lib/imports/uploads";
import { audited } from "@/lib/installation/host";
import { isVendor } from "@/lib/tables/layouts";
import { staffPath, withQuery } from "@/lib/urls";

const seeOther = (location: string) => new Response(null, { status: 303, headers: { location } });

export async function POST(
  request: Request,
  { params }: RouteContext<"/staff/[utility]/imports/upload">,
) {
  refuseOtherSites(request);
  const asked = new URL(request.url).searchParams.get("kind");
  const kind = IMPORT_KINDS.find((kind) => kind === asked) ?? notFound();
  const office = await officeFor("manage_accounts", params);

  const received = await receiveFile(request);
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

import { downloadDocument } from "@/app/_doors/downloads";
import { officeFor } from "@/app/_doors/staff";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/documents/[document]">,
) {
  return downloadDocument(await officeFor("manage_accounts", params), (await params).document);
}

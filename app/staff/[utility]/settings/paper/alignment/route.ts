import { download } from "@/app/_doors/downloads";
import { officeFor } from "@/app/_doors/staff";
import { alignmentSheetPdf } from "@/lib/output/print/postcard-stock";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/settings/paper/alignment">,
) {
  const { utility } = await officeFor("configure", params);
  return download("alignment-sheet", "pdf", [alignmentSheetPdf(utility.settings.postcard)]);
}

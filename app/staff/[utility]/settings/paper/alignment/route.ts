import { downloadPaper } from "@/app/_doors/downloads";
import { officeFor } from "@/app/_doors/staff";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/settings/paper/alignment">,
) {
  return downloadPaper(
    "postcard-alignment-sheet",
    await officeFor("configure", params),
    "alignmentSheet",
  );
}

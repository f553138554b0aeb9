import { notFound } from "next/navigation";
import { downloadPaper } from "@/app/_doors/downloads";
import { idFrom, or404 } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { rationingById } from "@/lib/operations/advisories/rationing";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/rationing/[rationing]/[paper]">,
) {
  const office = await officeFor("advise", params);
  const { rationing: id, paper } = await params;
  const rationing = or404(() => rationingById(office, idFrom(id)));
  const name = `rationing-${paper}-${rationing.startsOn}`;
  if (paper === "notices") return downloadPaper(name, office, "rationingNotices", rationing);
  if (paper === "notice") return downloadPaper(name, office, "generalNotice", rationing);
  return paper === "report" ? downloadPaper(name, office, "statusReport", rationing) : notFound();
}

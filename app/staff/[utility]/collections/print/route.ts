import { notFound } from "next/navigation";
import { downloadPaper } from "@/app/_doors/downloads";
import { officeFor } from "@/app/_doors/staff";
import { openNotices } from "@/lib/operations/collections/notices";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/collections/print">,
) {
  const office = await officeFor("collect", params);
  if (openNotices(office, "to_mail").length === 0) notFound();
  return downloadPaper(`${office.utility.slug}-notices-${office.today}`, office, "notices");
}

import { notFound } from "next/navigation";
import { download } from "@/app/_doors/downloads";
import { officeFor } from "@/app/_doors/staff";
import { openNotices } from "@/lib/operations/collections/notices";
import { noticesPdf } from "@/lib/output/print/notice";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/collections/print">,
) {
  const office = await officeFor("collect", params);
  const notices = openNotices(office, "to_mail");
  if (notices.length === 0) notFound();
  return download(
    `${office.utility.slug}-notices-${office.today}`,
    "pdf",
    noticesPdf(office, notices),
  );
}

import { notFound } from "next/navigation";
import { downloadPaper } from "@/app/_doors/downloads";
import { officeFor } from "@/app/_doors/staff";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/tariff/notice/[effective]">,
) {
  const office = await officeFor("view", params);
  const { effective } = await params;
  const { versions } = office.utility.tariff;
  const at = versions.findIndex((version) => version.effective === effective);
  return at > 0 ? downloadPaper(`rate-notice-${effective}`, office, "rateNotice", at) : notFound();
}

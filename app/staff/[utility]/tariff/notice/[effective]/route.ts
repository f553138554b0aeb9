import { notFound } from "next/navigation";
import { download } from "@/app/_doors/downloads";
import { officeFor } from "@/app/_doors/staff";
import { orNotFound } from "@/lib/core/refusal";
import { rateNoticePdf } from "@/lib/output/print/rate-notice";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/tariff/notice/[effective]">,
) {
  const office = await officeFor("view", params);
  const { effective } = await params;
  const { versions } = office.utility.tariff;
  const at = versions.findIndex((version) => version.effective === effective);
  return download(`rate-notice-${effective}`, "pdf", [
    rateNoticePdf(office, versions[at - 1] ?? notFound(), orNotFound(versions[at])),
  ]);
}

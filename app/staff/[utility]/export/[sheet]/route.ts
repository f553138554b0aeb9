import { notFound } from "next/navigation";
import { download } from "@/app/_doors/downloads";
import { officeFor } from "@/app/_doors/staff";
import { sheetNamed } from "@/lib/output/reports/sheets";
import { permits } from "@/lib/platform/office/permissions";
import { filterFrom } from "@/lib/platform/sheets/filter";
import { sheetAsCsv } from "@/lib/platform/sheets/sheet";
import { EXCEL_UTF8_MARK } from "@/lib/platform/tables/csv";

export async function GET(
  request: Request,
  { params }: RouteContext<"/staff/[utility]/export/[sheet]">,
) {
  const office = await officeFor("report", params);
  const { sheet: name } = await params;
  const sheet = sheetNamed(name) ?? notFound();
  if (!permits(office.role, sheet.permission ?? "report")) notFound();
  const filter = filterFrom(Object.fromEntries(new URL(request.url).searchParams));
  async function* csv() {
    yield EXCEL_UTF8_MARK;
    yield* sheetAsCsv(office, sheet, filter);
  }
  return download(`${office.utility.slug}-${name}-${office.today}`, "csv", csv());
}

import { download } from "@/app/_doors/downloads";
import { officeFor } from "@/app/_doors/staff";
import { takeFile } from "@/app/_doors/uploads";
import { staffPath } from "@/lib/core/urls";
import { tariffSource } from "@/lib/platform/office/office";
import { MAX_TARIFF_BYTES, TARIFF_TOO_LARGE } from "@/lib/platform/office/tariff-files";
import { runErrand } from "@/lib/system/errands/pool";

type Context = RouteContext<"/staff/[utility]/tariff/file">;

export async function GET(_request: Request, { params }: Context) {
  const { db, utility } = await officeFor("view", params);
  return download(utility.slug, "yaml", [tariffSource(db, utility.tariffId)]);
}

export async function POST(request: Request, { params }: Context) {
  const office = await officeFor("configure", params);
  return takeFile(
    request,
    { maxBytes: MAX_TARIFF_BYTES, tooLarge: TARIFF_TOO_LARGE, page: staffPath(office, "tariff") },
    async (fileName, content) => {
      await runErrand(office, "startDraftFromFile", fileName, content);
      return staffPath(office, "tariff", "draft");
    },
  );
}

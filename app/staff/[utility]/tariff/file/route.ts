import { download } from "@/app/_doors/downloads";
import { officeFor } from "@/app/_doors/staff";
import { takeFile } from "@/app/_doors/uploads";
import { staffPath } from "@/lib/core/urls";
import { startTariffDraft } from "@/lib/operations/rate-changes/tariff-drafts";
import { audited } from "@/lib/platform/host/host";
import { tariffSource } from "@/lib/platform/office/office";
import {
  MAX_TARIFF_BYTES,
  readTariffFile,
  TARIFF_TOO_LARGE,
} from "@/lib/platform/office/tariff-files";
import { asWritten } from "@/lib/rates/tariff/parse";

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
    (fileName, content) => {
      const from = asWritten(readTariffFile(fileName, content).source);
      audited(office, "start tariff draft", { fileName }, () => startTariffDraft(office, from));
      return staffPath(office, "tariff", "draft");
    },
  );
}

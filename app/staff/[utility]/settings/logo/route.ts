import { officeFor } from "@/app/_doors/staff";
import { takeFile } from "@/app/_doors/uploads";
import { staffPath } from "@/lib/core/urls";
import { audited } from "@/lib/platform/host/host";
import { LOGO_TOO_LARGE, MAX_LOGO_BYTES, setLogo } from "@/lib/platform/office/logo";
import { checkLogo } from "@/lib/platform/pdf/logo";

export async function POST(
  request: Request,
  { params }: RouteContext<"/staff/[utility]/settings/logo">,
) {
  const office = await officeFor("configure", params);
  const page = staffPath(office, "settings");
  return takeFile(
    request,
    { maxBytes: MAX_LOGO_BYTES, tooLarge: LOGO_TOO_LARGE, page },
    async (_name, content) => {
      const logo = await checkLogo(content);
      audited(office, "change logo", null, () => setLogo(office, logo), true);
      return page;
    },
  );
}

import { download } from "@/app/_doors/downloads";
import { or404 } from "@/app/_doors/params";
import { publicOffice } from "@/app/_doors/public";
import { logoOf } from "@/lib/platform/office/logo";

export async function GET(_request: Request, { params }: RouteContext<"/[utility]/logo">) {
  const office = await publicOffice(params);
  const { type, content } = or404(() => logoOf(office));
  const response = download("logo", type, [content], "inline");
  response.headers.set("Cache-Control", "public, max-age=31536000, immutable");
  return response;
}

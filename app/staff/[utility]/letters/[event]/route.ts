import { downloadLetter } from "@/app/_doors/downloads";
import { officeFor } from "@/app/_doors/staff";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/letters/[event]">,
) {
  return downloadLetter(await officeFor("view", params), (await params).event);
}

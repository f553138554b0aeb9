import { downloadPaper } from "@/app/_doors/downloads";
import { idFrom } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";

export async function GET(
  request: Request,
  { params }: RouteContext<"/staff/[utility]/outbox/letters/print">,
) {
  const office = await officeFor("manage_accounts", params);
  const through = idFrom(new URL(request.url).searchParams.get("through") ?? "");
  return downloadPaper("letters", office, "letters", through);
}

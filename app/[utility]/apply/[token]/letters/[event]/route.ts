import { ownApplication } from "@/app/_doors/applicant";
import { downloadLetter } from "@/app/_doors/downloads";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/[utility]/apply/[token]/letters/[event]">,
) {
  const { office, subject } = await ownApplication(params);
  return downloadLetter(office, (await params).event, subject);
}

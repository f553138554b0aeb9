import { ownApplication } from "@/app/_doors/applicant";
import { downloadDocument } from "@/app/_doors/downloads";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/[utility]/apply/[token]/documents/[document]">,
) {
  const { office, subject } = await ownApplication(params);
  return downloadDocument(office, (await params).document, subject);
}

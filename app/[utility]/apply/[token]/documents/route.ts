import { notFound } from "next/navigation";
import { ownApplication } from "@/app/_doors/applicant";
import { acceptUpload } from "@/app/_doors/uploads";
import { applicationPath } from "@/lib/operations/applications/applications";
import { takesUploads } from "@/lib/operations/applications/apply";

export async function POST(
  request: Request,
  { params }: RouteContext<"/[utility]/apply/[token]/documents">,
) {
  const { office, application, subject } = await ownApplication(params);
  if (!takesUploads(application)) notFound();
  return acceptUpload(request, office, subject, applicationPath(office, application));
}

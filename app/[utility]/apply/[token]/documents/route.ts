import { notFound } from "next/navigation";
import { ZodError } from "zod";
import { ownApplication } from "@/app/_doors/applicant";
import { limitForm, refuseOtherSites } from "@/app/_doors/client";
import type { Typed } from "@/app/_doors/form-action";
import { typedCookie } from "@/app/_doors/typed-cookie";
import { keepUpload, seeOther } from "@/app/_doors/uploads";
import { applicationPath } from "@/lib/operations/applications/applications";
import { takesUploads } from "@/lib/operations/applications/apply";
import { changeAccounts } from "@/lib/operations/collections/review";
import { checkUpload, MAX_DOCUMENT_BYTES } from "@/lib/platform/documents/documents";
import { receiveBytes } from "@/lib/platform/documents/receive";
import { audited } from "@/lib/platform/host/host";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import { stepIn } from "./steps";

function problemsIn(error: unknown): string[] {
  if (error instanceof ResidentRefusal) return [error.key];
  if (error instanceof ZodError) return error.issues.map(({ message }) => message);
  throw error;
}

/** The applicant's whole form posts here, so that a chosen file comes with whichever button is pressed. */
export async function POST(
  request: Request,
  { params }: RouteContext<"/[utility]/apply/[token]/documents">,
) {
  const { office, application, subject } = await ownApplication(params);
  if (!takesUploads(application)) notFound();
  refuseOtherSites(request);
  const page = applicationPath(office, application);
  let typed: Typed = {};
  const back = (rest: string) => {
    const { agree = "", signature = "", note = "" } = typed;
    const response = seeOther(page + rest);
    if (rest.includes("kept"))
      response.headers.set("set-cookie", typedCookie(page, { agree, signature, note }));
    return response;
  };
  try {
    await limitForm(office, "upload");
    const received = await receiveBytes(request, MAX_DOCUMENT_BYTES);
    typed = received.fields ?? {};
    const step = stepIn(typed);
    if (!("problem" in received))
      keepUpload(office, subject, await checkUpload(received.fileName, received.content));
    else if (!step) throw new ResidentRefusal(received.problem, "file");
    if (!step) return back("?kept=yes#documents");

    // The application may have moved on while the file was arriving.
    const { application: current } = await ownApplication(params);
    const work = () => changeAccounts(office, () => step.work(office, current, typed));
    return back(audited(office, step.name, null, work, true));
  } catch (error) {
    return back(`?${new URLSearchParams({ kept: "yes", problem: problemsIn(error).join() })}`);
  }
}

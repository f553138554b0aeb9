import { Refusal } from "@/lib/core/refusal";
import { withQuery } from "@/lib/core/urls";
import { keepDocument, type NewDocument } from "@/lib/platform/documents/documents";
import { receiveBytes, receiveDocument } from "@/lib/platform/documents/receive";
import { audited } from "@/lib/platform/host/host";
import { seal } from "@/lib/platform/host/sealing";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import type { Office } from "@/lib/platform/office/office";
import type { Subject } from "@/lib/platform/timeline/events";
import { limitForm, refuseOtherSites } from "./client";

export const seeOther = (location: string) =>
  new Response(null, { status: 303, headers: { location } });

export function keepUpload(office: Office, subject: Subject, document: NewDocument): void {
  audited(office, "upload document", subject, () => keepDocument(office, subject, document), true);
}

/** Keeps a resident's posted document. */
export const acceptUpload = (request: Request, office: Office, subject: Subject, page: string) =>
  acceptDocument(request, page, async () => {
    await limitForm(office, "upload");
    keepUpload(office, subject, await receiveDocument(request));
  });

/** Has a posted document kept, and goes back to its page, with the problem if there was one. */
export async function acceptDocument(
  request: Request,
  page: string,
  keep: () => Promise<void>,
): Promise<Response> {
  refuseOtherSites(request);
  try {
    await keep();
    return seeOther(`${page}#documents`);
  } catch (error) {
    if (!(error instanceof ResidentRefusal)) throw error;
    return seeOther(`${page}?problem=${error.key}#documents`);
  }
}

/** The message is sealed, so that a link cannot put someone else's words on the page. */
export const backWithProblem = (page: string, { message }: Refusal) =>
  seeOther(withQuery(page, { problem: seal("message", message.slice(0, 1000)) }));

/** Hands a staff member's small file to some work, and goes where that says, or back with its refusal. */
export async function takeFile(
  request: Request,
  { maxBytes, tooLarge, page }: { maxBytes: number; tooLarge: string; page: string },
  work: (fileName: string, content: Buffer) => string | Promise<string>,
): Promise<Response> {
  refuseOtherSites(request);
  try {
    const received = await receiveBytes(request, maxBytes);
    if ("problem" in received)
      throw new Refusal(received.problem === "no_file" ? "Choose a file to upload." : tooLarge);
    return seeOther(await work(received.fileName, received.content));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return backWithProblem(page, error);
  }
}

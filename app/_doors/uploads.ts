import { keepDocument } from "@/lib/documents/documents";
import { receiveDocument } from "@/lib/documents/receive";
import { ResidentRefusal } from "@/lib/i18n/resident-refusal";
import { audited } from "@/lib/installation/host";
import type { Subject } from "@/lib/timeline/events";
import type { Office } from "@/lib/utilities/office";
import { limitForm, refuseOtherSites } from "./client";

export const seeOther = (location: string) =>
  new Response(null, { status: 303, headers: { location } });

/** Keeps a posted document, and goes back to its page, with the problem if there was one. */
export async function acceptUpload(
  request: Request,
  office: Office,
  subject: Subject,
  page: string,
): Promise<Response> {
  refuseOtherSites(request);
  try {
    await limitForm(office, "upload");
    const document = await receiveDocument(request);
    audited(
      office,
      "upload document",
      subject,
      () => keepDocument(office, subject, document),
      true,
    );
    return seeOther(`${page}#documents`);
  } catch (error) {
    if (!(error instanceof ResidentRefusal)) throw error;
    return seeOther(`${page}?problem=${error.key}#documents`);
  }
}

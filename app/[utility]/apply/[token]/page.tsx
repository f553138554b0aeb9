import { ownApplication } from "@/app/_doors/applicant";
import { getWords, titled } from "@/app/_doors/language";
import { queryOf } from "@/app/_doors/params";
import { Documents } from "@/components/requests/documents";
import { Form, Submit } from "@/components/ui/form";
import { applicationPath } from "@/lib/operations/applications/applications";
import { takesUploads } from "@/lib/operations/applications/apply";
import { documentsOf, type ListedDocument } from "@/lib/platform/documents/documents";
import { removeDocumentAction } from "../actions";
import { CheckAndSign } from "./check-and-sign";
import { Status } from "./status";

export const generateMetadata = titled((t) => t("apply.statusTitle"), { isPrivate: true });

/** Check-your-answers while the application is unsent, and its status page once it is sent. */
export default async function ApplicationPage({
  params,
  searchParams,
}: PageProps<"/[utility]/apply/[token]">) {
  const { office, application, subject } = await ownApplication(params);
  const words = await getWords(office);
  const base = applicationPath(office, application);
  const isUnsent = application.status === "draft";
  const hidden = { utility: office.utility.slug, token: application.token };
  const { problem } = await queryOf(searchParams);
  const upload = { action: `${base}/documents`, help: words.t("apply.documentsHelp"), problem };
  const removal = ({ id, name }: ListedDocument) => (
    <Form action={removeDocumentAction} hidden={{ ...hidden, document: id }}>
      <Submit look="secondary">
        {words.t("documents.remove")} <span className="sr-only">{name}</span>
      </Submit>
    </Form>
  );
  const Stage = isUnsent ? CheckAndSign : Status;
  return (
    <Stage words={words} office={office} application={application} hidden={hidden}>
      <Documents
        words={words}
        documents={documentsOf(office, subject)}
        base={base}
        upload={takesUploads(application) ? upload : undefined}
        remove={isUnsent ? removal : undefined}
      />
    </Stage>
  );
}

import { ownApplication } from "@/app/_doors/applicant";
import { getWords, titled } from "@/app/_doors/language";
import { queryOf } from "@/app/_doors/params";
import { typedBefore } from "@/app/_doors/typed-cookie";
import { Documents } from "@/components/requests/documents";
import { Button } from "@/components/ui/button";
import { applicationPath } from "@/lib/operations/applications/applications";
import { takesUploads } from "@/lib/operations/applications/apply";
import { documentsOf, type ListedDocument } from "@/lib/platform/documents/documents";
import { CheckAndSign } from "./check-and-sign";
import { Status } from "./status";

export const generateMetadata = titled((t) => t("apply.statusTitle"), { isPrivate: true });

/** The refusals that are not about a file, each with the field at fault. */
const REFUSALS = [
  ["agree", "agree"],
  ["signature", "signature"],
  ["tooLong", "signature"],
  ["note", "note"],
  ["noteTooLong", "note"],
  ["addressTaken", undefined],
  ["stale", undefined],
] as const;

/** Check-your-answers while the application is unsent, and its status page once it is sent. */
export default async function ApplicationPage({
  params,
  searchParams,
}: PageProps<"/[utility]/apply/[token]">) {
  const { office, application, subject } = await ownApplication(params);
  const words = await getWords(office);
  const { t } = words;
  const base = applicationPath(office, application);
  const isUnsent = application.status === "draft";
  const { problem, kept } = await queryOf(searchParams);
  const form = {
    heading: t("site.problem"),
    values: kept ? await typedBefore() : undefined,
    message: kept === "link" ? t("apply.linkSent", { email: application.email }) : undefined,
    errors: REFUSALS.filter(([key]) => problem?.split(",").includes(key)).map(([key, field]) => ({
      field,
      message: t(`errors.${key}`),
    })),
  };
  const action = `${base}/documents`;
  const isInForm = isUnsent || application.status === "questioned";
  const upload = { action, help: t("apply.documentsHelp"), problem, isInForm };
  const removal = ({ id, name }: ListedDocument) => (
    <Button look="secondary" name="remove" value={id}>
      {t("documents.remove")} <span className="sr-only">{name}</span>
    </Button>
  );
  const Stage = isUnsent ? CheckAndSign : Status;
  return (
    <Stage words={words} office={office} application={application} action={action} form={form}>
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

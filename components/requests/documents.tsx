import { Paperclip } from "lucide-react";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/layout";
import { MAX_DOCUMENT_BYTES, type ListedDocument } from "@/lib/platform/documents/documents";
import type { Words } from "@/lib/platform/i18n/words";
import { DocumentField } from "./document-field";

const PROBLEMS = [
  "no_file",
  "too_large",
  "wrong_type",
  "too_many_files",
  "too_many_tries",
] as const;

interface Uploading {
  action: string;
  problem?: string;
  label?: string;
  /** The page has a `FileForm` around this, whose buttons all send the file. */
  isInForm?: boolean;
}

/** A form that can carry a file. It posts to a route, not an action, so that the file streams to disk. */
export function FileForm({ action, children }: { action: string; children: ReactNode }) {
  return (
    <form
      method="post"
      action={action}
      encType="multipart/form-data"
      noValidate
      className="space-y-5"
    >
      {children}
    </form>
  );
}

function Adding({ words: { t }, action, problem, label, isInForm }: Uploading & { words: Words }) {
  const field = (
    <DocumentField
      action={action}
      maxBytes={MAX_DOCUMENT_BYTES}
      isAlone={!isInForm}
      problem={PROBLEMS.find((known) => known === problem)}
      problems={Object.fromEntries(PROBLEMS.map((key) => [key, t(`errors.${key}`)]))}
      text={{
        label: label ?? t("documents.file"),
        hint: t("documents.hint"),
        submit: t("documents.upload"),
        heading: t("site.problem"),
        sending: t("documents.sending"),
        added: t("documents.added"),
        waiting: t("documents.waiting"),
        failed: t("documents.failed"),
      }}
    />
  );
  return isInForm ? field : <FileForm action={action}>{field}</FileForm>;
}

interface DocumentsProps<Listed> {
  words: Words;
  title?: string;
  documents: Listed[];
  /** The address under which each document is found. */
  base: string;
  upload?: Uploading & { help: string };
  remove?: (document: Listed) => ReactNode;
}

export function Documents<Listed extends Pick<ListedDocument, "id" | "name">>({
  words,
  title,
  documents,
  base,
  upload,
  remove,
}: DocumentsProps<Listed>) {
  if (documents.length === 0 && !upload) return null;
  const { t } = words;
  return (
    <Card id="documents" title={title ?? t("documents.title")} lead={upload?.help}>
      {documents.length > 0 && (
        <ul>
          {documents.map((document) => (
            <li key={document.id} className="flex items-center justify-between gap-3">
              <a
                href={`${base}/documents/${document.id}`}
                className="flex min-h-11 min-w-0 items-center gap-2 link"
              >
                <Paperclip size={18} className="shrink-0" />
                <span className="min-w-0">{document.name}</span>
              </a>
              {remove?.(document)}
            </li>
          ))}
        </ul>
      )}
      {upload && <Adding words={words} {...upload} />}
    </Card>
  );
}

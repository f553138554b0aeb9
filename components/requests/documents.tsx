import { Paperclip } from "lucide-react";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/layout";
import { UploadForm } from "@/components/ui/upload-form";
import { MAX_DOCUMENT_BYTES, type ListedDocument } from "@/lib/platform/documents/documents";
import type { Words } from "@/lib/platform/i18n/words";

const PROBLEMS = [
  "no_file",
  "too_large",
  "wrong_type",
  "too_many_files",
  "too_many_tries",
] as const;

interface DocumentsProps {
  words: Words;
  documents: ListedDocument[];
  /** The address under which each document is found. */
  base: string;
  upload?: { action: string; help: string; problem?: string };
  remove?: (document: ListedDocument) => ReactNode;
}

export function Documents({ words: { t }, documents, base, upload, remove }: DocumentsProps) {
  if (documents.length === 0 && !upload) return null;
  const problem = PROBLEMS.find((problem) => problem === upload?.problem);
  return (
    <Card id="documents" title={t("documents.title")} lead={upload?.help}>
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
      {upload && (
        <UploadForm
          action={upload.action}
          maxBytes={MAX_DOCUMENT_BYTES}
          accept="application/pdf,image/*"
          look="secondary"
          problem={problem && t(`errors.${problem}`)}
          text={{
            label: t("documents.file"),
            hint: t("documents.hint"),
            submit: t("documents.upload"),
            heading: t("site.problem"),
            tooLarge: t("errors.too_large"),
          }}
        />
      )}
    </Card>
  );
}

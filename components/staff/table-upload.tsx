import type { ReactNode } from "react";
import { UploadForm } from "@/components/ui/upload-form";
import { MAX_FILE_BYTES, MAX_FILE_SIZE, TOO_LARGE } from "@/lib/platform/tables/limits";

const PROBLEMS = new Map([
  ["too_large", TOO_LARGE],
  ["no_file", "Choose a file to upload."],
]);

const TEXT = {
  label: "File",
  hint: `CSV, a spreadsheet or a report saved as text, up to ${MAX_FILE_SIZE}.`,
  submit: "Upload and check",
  heading: "There is a problem",
  tooLarge: TOO_LARGE,
};

export function TableUpload({
  action,
  problem = "",
  children,
}: {
  action: string;
  problem?: string;
  children?: ReactNode;
}) {
  return (
    <UploadForm
      action={action}
      maxBytes={MAX_FILE_BYTES}
      text={TEXT}
      problem={PROBLEMS.get(problem)}
    >
      {children}
    </UploadForm>
  );
}

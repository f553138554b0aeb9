"use client";

import { Upload } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { ErrorSummary, FormScope } from "@/components/ui/form-context";
import { MAX_FILE_BYTES, MAX_FILE_SIZE, TOO_LARGE } from "@/lib/tables/rows";

const PROBLEMS = new Map([
  ["too_large", TOO_LARGE],
  ["no_file", "Choose a file to upload."],
]);

interface UploadFormProps {
  action: string;
  /** Why the server refused the last upload. */
  problem?: string;
  children?: ReactNode;
}

/** Posts to a route, not an action, so that a large file streams to disk. */
export function UploadForm({ action, problem: refused, children }: UploadFormProps) {
  const [problem, setProblem] = useState(refused);
  const message = PROBLEMS.get(problem ?? "");
  return (
    <form
      method="post"
      action={action}
      encType="multipart/form-data"
      className="space-y-4"
      onSubmit={(event) => {
        const file = new FormData(event.currentTarget).get("file");
        if (!(file instanceof File) || file.size <= MAX_FILE_BYTES) return;
        event.preventDefault();
        setProblem("too_large");
      }}
    >
      <FormScope
        state={{
          heading: "There is a problem",
          errors: message ? [{ field: "file", message }] : [],
        }}
      >
        <ErrorSummary />
        <TextField
          name="file"
          type="file"
          label="File"
          hint={`CSV, Excel or fixed-width text, up to ${MAX_FILE_SIZE}.`}
        />
        {children}
      </FormScope>
      <Button>
        <Upload size={18} /> Upload and check
      </Button>
    </form>
  );
}

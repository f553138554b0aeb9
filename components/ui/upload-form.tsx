"use client";

import { useState, type ReactNode } from "react";
import { Upload } from "lucide-react";
import { Button, type Look } from "./button";
import { TextField } from "./fields";
import { ErrorSummary, FormScope } from "./form-context";

interface UploadFormProps {
  action: string;
  maxBytes: number;
  accept?: string;
  look?: Look;
  text: { label: string; hint: string; submit: string; heading: string; tooLarge: string };
  /** Why the server refused the last upload. */
  problem?: string;
  children?: ReactNode;
}

/** Posts to a route, not an action, so that a large file streams to disk. */
export function UploadForm({
  action,
  maxBytes,
  accept,
  look,
  text,
  problem,
  children,
}: UploadFormProps) {
  const [message, setMessage] = useState(problem);
  return (
    <form
      method="post"
      action={action}
      encType="multipart/form-data"
      className="space-y-4 print:hidden"
      onSubmit={(event) => {
        const file = new FormData(event.currentTarget).get("file");
        if (!(file instanceof File) || file.size <= maxBytes) return;
        event.preventDefault();
        setMessage(text.tooLarge);
      }}
    >
      <FormScope
        state={{ heading: text.heading, errors: message ? [{ field: "file", message }] : [] }}
      >
        <ErrorSummary />
        <TextField name="file" type="file" accept={accept} label={text.label} hint={text.hint} />
        {children}
      </FormScope>
      <Button look={look}>
        <Upload size={18} /> {text.submit}
      </Button>
    </form>
  );
}

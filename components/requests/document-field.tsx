"use client";

import { Upload } from "lucide-react";
import { useRouter } from "next/navigation";
import { useEffect, useEffectEvent, useRef, useState, useSyncExternalStore } from "react";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { ErrorSummary, FormScope } from "@/components/ui/form-context";

interface DocumentFieldProps {
  action: string;
  maxBytes: number;
  /** Its form has no other button that would send the file. */
  isAlone: boolean;
  text: Record<
    "label" | "hint" | "submit" | "heading" | "sending" | "added" | "waiting" | "failed",
    string
  >;
  /** The words for each reason that the server may give for refusing a file. */
  problems: Record<string, string>;
  /** The reason that it gave for the last one. */
  problem?: string;
}

const never = () => () => {};

/** With JavaScript, a file is sent as soon as it is chosen. Without, it goes with its form. */
export function DocumentField({
  action,
  maxBytes,
  isAlone,
  text,
  problems,
  problem,
}: DocumentFieldProps) {
  const router = useRouter();
  const input = useRef<HTMLInputElement>(null);
  const isLive = useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
  const [shown, setShown] = useState<{ error?: string; status?: string }>({
    error: problem && problems[problem],
  });

  async function post(file: File): Promise<string | null> {
    if (file.size > maxBytes) return "too_large";
    setShown({ status: text.sending });
    const body = new FormData();
    body.set("file", file);
    const { ok, url } = await fetch(action, { method: "POST", body });
    const page = new URL(url);
    // A sign-in that has lapsed is redirected too, but not to this page.
    if (!ok || page.pathname !== location.pathname) throw new Error("The file was not taken.");
    return page.searchParams.get("problem");
  }

  async function sendChosen() {
    const control = input.current;
    const file = control?.files?.[0];
    if (!control || !file) return;
    try {
      const refused = await post(file);
      if (control.files?.[0] === file) control.value = "";
      setShown(refused ? { error: problems[refused] ?? text.failed } : { status: text.added });
      router.refresh();
    } catch {
      // The file stays chosen, and the button comes back to send it.
      setShown({ error: text.failed });
    }
  }

  // On a slow phone, a file may have been chosen before this script arrived.
  const sendEarlyChoice = useEffectEvent(sendChosen);
  useEffect(() => {
    const timer = setTimeout(sendEarlyChoice);
    return () => clearTimeout(timer);
  }, []);

  const errors = shown.error ? [{ field: "file", message: shown.error }] : [];
  return (
    <div className="group space-y-4 print:hidden">
      <FormScope state={{ heading: text.heading, errors }}>
        <ErrorSummary />
        <TextField
          ref={input}
          name="file"
          type="file"
          accept="application/pdf,image/*"
          label={text.label}
          hint={text.hint}
          required={isAlone && !isLive}
          onChange={sendChosen}
        />
      </FormScope>
      <p role="status" className="font-medium empty:sr-only">
        {shown.status}
      </p>
      {/* A required file field is valid once a file is chosen, which CSS can see without a script. */}
      {isAlone && !isLive && (
        <p className="hidden font-medium text-warn group-has-[input:valid]:block">{text.waiting}</p>
      )}
      {(!isLive || shown.error === text.failed) && (
        <Button look="secondary">
          <Upload size={18} /> {text.submit}
        </Button>
      )}
    </div>
  );
}

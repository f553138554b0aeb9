import { createWriteStream } from "node:fs";
import { readFile, rm } from "node:fs/promises";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { ReadableStream } from "node:stream/web";
import busboy from "busboy";
import { secretToken } from "@/lib/core/codes";
import { uploadPath } from "@/lib/platform/host/uploads";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import { checkUpload, MAX_DOCUMENT_BYTES, type NewDocument } from "./documents";

export type Received =
  | { problem: "too_large" | "no_file" }
  | { fileName: string; storedAs: string; fields: Record<string, string> };

/** Room for a form's other fields and boundaries. */
const FORM_OVERHEAD_BYTES = 64 * 1024;

/** More than the longest note can take, so that one which was cut short is still refused as too long. */
const LONGEST_FIELD_BYTES = 16 * 1024;

/** Streams a form's one file to the data folder, under a name of our own choosing. A whole form with no file still gives its fields. */
async function receiveForm(
  { headers, body }: Request,
  maxBytes: number,
): Promise<Received & { fields?: Record<string, string> }> {
  if (Number(headers.get("content-length")) > maxBytes + FORM_OVERHEAD_BYTES) {
    return { problem: "too_large" };
  }
  const type = headers.get("content-type") ?? "";
  if (!body || !/^multipart\/form-data;.*boundary=/.test(type)) return { problem: "no_file" };

  const storedAs = secretToken();
  const path = uploadPath(storedAs);
  const fields: Record<string, string> = {};
  const tooLarge = new AbortController();
  let stored: Promise<string | undefined> | undefined;

  const form = busboy({
    headers: { "content-type": type },
    defParamCharset: "utf8",
    limits: { files: 1, fields: 10, fieldSize: LONGEST_FIELD_BYTES, fileSize: maxBytes + 1 },
  });
  form.on("field", (name, value) => (fields[name] = value));
  form.on("file", (_name, file, { filename }) => {
    file.on("limit", () => tooLarge.abort());
    stored = pipeline(file, createWriteStream(path)).then(
      () => filename,
      () => undefined,
    );
  });

  const source = Readable.fromWeb(body as ReadableStream);
  const isWhole = await pipeline(source, form, { signal: tooLarge.signal }).then(
    () => true,
    () => false,
  );
  const fileName = await stored;
  if (isWhole && fileName) return { fileName, storedAs, fields };
  await rm(path, { force: true });
  if (isWhole) return { problem: "no_file", fields };
  return { problem: tooLarge.signal.aborted ? "too_large" : "no_file" };
}

export async function receiveFile(request: Request, maxBytes: number): Promise<Received> {
  const received = await receiveForm(request, maxBytes);
  return "problem" in received ? { problem: received.problem } : received;
}

/** For a file that is small enough to hold in memory, and must not stay on disk as it came. */
export async function receiveBytes(request: Request, maxBytes: number) {
  const received = await receiveForm(request, maxBytes);
  if ("problem" in received) return received;
  const path = uploadPath(received.storedAs);
  const { fileName, fields } = received;
  return { fileName, fields, content: await readFile(path).finally(() => rm(path)) };
}

/** Receives a resident's document, and refuses one of the wrong size or type. */
export async function receiveDocument(request: Request): Promise<NewDocument> {
  const received = await receiveBytes(request, MAX_DOCUMENT_BYTES);
  if ("problem" in received) throw new ResidentRefusal(received.problem, "file");
  return checkUpload(received.fileName, received.content);
}

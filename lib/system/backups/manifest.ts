import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";

export const MANIFEST = "manifest.json";

/** Uploaded tables are the only files beside the database that cannot be made again. */
export const UPLOADS = "imports";

export const manifestSchema = z.object({
  format: z.literal(1),
  takenAt: z.iso.datetime(),
  /** Tells the right encryption key from another, and gives nothing of it away. */
  keyCheck: z.string(),
  /** Each file's SHA-256. */
  files: z.record(z.string().regex(/^(gallonage\.db|imports\/[\w-][\w.-]*)$/), z.string()),
});
export type Manifest = z.infer<typeof manifestSchema>;

export const keyCheckOf = (key: string) =>
  createHash("sha256").update(`key check ${key.trim()}`).digest("hex");

export async function digestOf(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
  return hash.digest("hex");
}

/** Gives some work a private folder inside another, so that its result can be renamed into place. */
export async function inScratchFolder<T>(
  parent: string,
  work: (folder: string) => Promise<T>,
): Promise<T> {
  const folder = await mkdtemp(join(parent, ".working-"));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

import { randomBytes } from "node:crypto";
import { existsSync, linkSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dataPath } from "@/db/paths";

export const SECRETS = ["session", "actions", "encryption"] as const;

/** A key of this installation's own, made the first time that it is needed. */
export function secret(name: (typeof SECRETS)[number]): string {
  const file = dataPath("secrets", name);
  if (!existsSync(file)) {
    // Linking fails if the file exists, so of two processes starting together, one key wins whole.
    const draft = `${file}.${process.pid}`;
    writeFileSync(draft, randomBytes(32).toString("base64"), { mode: 0o600 });
    try {
      linkSync(draft, file);
    } catch (error) {
      if (!existsSync(file)) throw error;
    } finally {
      rmSync(draft);
    }
  }
  return readFileSync(file, "utf8");
}

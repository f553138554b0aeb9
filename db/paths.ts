import { mkdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

/** A file that ships with Gallonage. */
export function bundledPath(...parts: string[]): string {
  return join(process.env.GALLONAGE_HOME ?? process.cwd(), ...parts);
}

/** A file in the installation's data folder. Its folder is made, readable by this user alone. */
export function dataPath(...parts: string[]): string {
  const path = resolve(process.env.GALLONAGE_DATA || bundledPath("data"), ...parts);
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  return path;
}

import { homedir } from "node:os";
import { existsSync, mkdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

/** A file that ships with Gallonage. */
export function bundledPath(...parts: string[]): string {
  return join(process.env.GALLONAGE_HOME ?? process.cwd(), ...parts);
}

/** Beside a checkout's source. An installed package has none, and an upgrade would delete whatever was in it. */
export function usualFolder(name: "data" | "demo-data"): string {
  if (existsSync(bundledPath("app"))) return bundledPath(name);
  return join(process.env.XDG_DATA_HOME || join(homedir(), ".local", "share"), "gallonage", name);
}

/** A file in the installation's data folder, or that folder. What holds it is made, readable by this user alone. */
export function dataPath(...parts: string[]): string {
  const path = resolve(process.env.GALLONAGE_DATA || usualFolder("data"), ...parts);
  mkdirSync(parts.length > 0 ? dirname(path) : path, { recursive: true, mode: 0o700 });
  return path;
}

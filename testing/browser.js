import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** The Chromium that CHROMIUM_PATH names or this machine has. With none, Playwright uses its own. */
export function launchOptions() {
  const folders = process.env.PATH.split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return { executablePath: process.env.CHROMIUM_PATH ?? [...onPath, MAC_CHROME].find(existsSync) };
}

import { existsSync } from "node:fs";
import { DATABASE_FILE } from "@/db/connection";
import { dataPath } from "@/db/paths";
import { Refusal } from "@/lib/core/refusal";
import { liveHost } from "@/lib/platform/host/host";
import { openOffice } from "@/lib/platform/office/office";

export const cliHost = () => liveHost("command line");

/** Opening one would make it, and a later `restore` would then find the folder in use. */
export function refuseIfNoDatabase(lacking = ""): void {
  if (!existsSync(dataPath(DATABASE_FILE)))
    throw new Refusal(`There is ${lacking}no database in ${dataPath()}. Check GALLONAGE_DATA.`);
}

export function cliOffice(slug: string) {
  refuseIfNoDatabase(`no utility called "${slug}", and `);
  return openOffice(cliHost(), slug);
}

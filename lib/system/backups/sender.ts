// A store takes backups from one data folder. Otherwise a copy restored for practice would replace the real server's.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dataPath } from "@/db/paths";
import { Refusal } from "@/lib/core/refusal";
import type { Store } from "./store";

export const ANOTHER_SENDER =
  "The store takes its backups from another copy of this installation, so this one sends none. If this is the real server, choose Send from this server under Settings → Backups.";

/** The file is in no backup, so a folder that is restored into gets a name of its own. */
function ownMark(): { name: string; path: string } {
  const path = dataPath("sender");
  if (!existsSync(path)) writeFileSync(path, crypto.randomUUID());
  return { name: `sender/${readFileSync(path, "utf8")}`, path };
}

export const hasEverSent = () => existsSync(dataPath("sender"));

export async function becomeSender(store: Store): Promise<void> {
  const own = ownMark();
  await store.put(own.name, own.path);
  for (const { name } of await store.list("sender/"))
    if (name !== own.name) await store.remove(name);
}

/** The first to use a store becomes its sender. */
export async function refuseUnlessSender(store: Store): Promise<void> {
  const senders = await store.list("sender/");
  if (senders.length === 0) await becomeSender(store);
  else if (senders.some(({ name }) => name !== ownMark().name)) throw new Refusal(ANOTHER_SENDER);
}

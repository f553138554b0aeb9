// A store takes backups from one data folder. Otherwise a copy restored for practice would replace the real server's.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dataPath } from "@/db/paths";
import { Refusal } from "@/lib/core/refusal";
import type { Store } from "./store";

export const ANOTHER_SENDER =
  "The store takes its backups from another copy of this installation, or from this one as it was before a restore, so this one sends none. If this is the real server, choose Send from this server under Settings → Backups.";

/** It is in no backup, and a restore moves it aside, so restored data replaces nothing in the store until someone says so. */
export const SENDER_FILE = "sender";

function ownMark(): { name: string; path: string } {
  const path = dataPath(SENDER_FILE);
  if (!existsSync(path)) writeFileSync(path, crypto.randomUUID());
  return { name: `sender/${readFileSync(path, "utf8")}`, path };
}

export const hasEverSent = () => existsSync(dataPath(SENDER_FILE));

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

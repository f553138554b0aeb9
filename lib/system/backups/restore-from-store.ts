import { rename } from "node:fs/promises";
import { basename, join } from "node:path";
import { DATABASE_FILE } from "@/db/connection";
import { dataPath } from "@/db/paths";
import { Refusal } from "@/lib/core/refusal";
import { forgetKey } from "@/lib/platform/host/sealing";
import { storedValue } from "@/lib/platform/host/stored-values";
import { english } from "@/lib/platform/i18n/catalogs";
import { changesIn, hasLitestream, rebuildFrom } from "./changes";
import { inScratchFolder } from "./manifest";
import { keepStoreSettings, keyName, storeSettings, USUAL_NIGHTS_KEPT } from "./off-site";
import { refuseIfOccupied, restore, withDatabase, type Restoring } from "./restore";
import { openStore, type StoreKeys } from "./store";
import { checkDatabase } from "./verify";

export interface RestoringFromStore extends Pick<Restoring, "replace"> {
  /** An earlier backup's name, or its date. It is restored as it was, without the changes since. */
  backup?: string;
}

/** Gets the latest backup, the changes since and the encryption key, and checks them all before anything is replaced. */
export async function restoreFromStore(keys: StoreKeys, options: RestoringFromStore = {}) {
  refuseIfOccupied(options);
  const store = openStore(keys);
  const backups = await store.list("backups/");
  const names = backups.map(({ name }) => basename(name));
  const chosen = options.backup
    ? backups.find((_, at) =>
        [options.backup, `gallonage-${options.backup}.tar.gz`].includes(names[at]),
      )
    : backups.at(-1);
  if (!chosen)
    throw new Refusal(
      names.length > 0
        ? `The store has no ${options.backup}. It has ${english.all(names)}.`
        : `The store has no backup in ${keys.bucket}/${keys.folder}.`,
    );
  const changes = options.backup ? [] : await changesIn(store);
  const changedAt = new Date(Math.max(0, ...changes.map(({ savedAt }) => savedAt.getTime())));
  let isChanged = false;

  const restored = await inScratchFolder(dataPath(), async (scratch) => {
    const file = join(scratch, basename(chosen.name));
    await store.get(chosen.name, file);
    return restore(file, options, async (folder, manifest) => {
      let { keyCheck } = manifest;
      isChanged = changedAt > new Date(manifest.takenAt);
      if (isChanged && !hasLitestream())
        throw new Refusal(
          `The store has changes from after its last backup, and Litestream 0.5 or later is needed to apply them. Install it, or go without them by giving --backup ${basename(chosen.name)}.`,
        );
      if (isChanged) {
        const rebuilt = await rebuildFrom(store, changes, scratch);
        checkDatabase(rebuilt, "The store's record of changes");
        keyCheck = withDatabase(rebuilt, (host) => storedValue(host, "keyCheck")) ?? keyCheck;
        await rename(rebuilt, join(folder, DATABASE_FILE));
      }
      if ((await store.list(keyName(keyCheck))).length === 0) return { keyCheck };
      const key = join(scratch, "key");
      await store.get(keyName(keyCheck), key);
      return { key, keyCheck };
    });
  }).catch((error: unknown) => {
    const others = names.filter((name) => name !== basename(chosen.name) || isChanged).slice(-3);
    const isAboutFiles =
      error instanceof Refusal &&
      error.message.includes("Nothing was changed") &&
      !error.message.includes("another recovery key");
    throw isAboutFiles && others.length > 0
      ? new Refusal(`${error.message} With --backup you can try ${english.any(others.reverse())}.`)
      : error;
  });

  forgetKey();
  withDatabase(dataPath(DATABASE_FILE), (host) =>
    keepStoreSettings(host, { nightsKept: USUAL_NIGHTS_KEPT, ...storeSettings(host), ...keys }),
  );
  return { ...restored, changedAt: isChanged ? changedAt.toISOString() : undefined };
}

// Keeps the store up to date: the encryption key, each night's backup, and the changes since.
import { writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { generateX25519Identity } from "age-encryption";
import { transaction } from "@/db/connection";
import { dataPath } from "@/db/paths";
import { Refusal } from "@/lib/core/refusal";
import { patienceMs } from "@/lib/platform/host/environment";
import { clearFault, faultOf, recordFault } from "@/lib/platform/host/faults";
import { isDemo, type Host } from "@/lib/platform/host/host";
import { seal, tryUnseal } from "@/lib/platform/host/sealing";
import { secret } from "@/lib/platform/host/secrets";
import { storageFault } from "@/lib/platform/host/storage-faults";
import { storedValue, storeValue } from "@/lib/platform/host/stored-values";
import { askForBackup, isIntact } from "./backup";
import { changesSentAt, sendChanges, startNewSeries, type ChangeRecorder } from "./changes";
import { digestOf, inScratchFolder, keyCheckOf } from "./manifest";
import { sheetText } from "./recovery-sheet";
import { ANOTHER_SENDER, becomeSender, refuseUnlessSender } from "./sender";
import { openStore, type Store, type StoreKeys } from "./store";

export interface StoreSettings extends StoreKeys {
  /** The first of each of the last twelve months is kept as well. */
  nightsKept: number;
}

export function storeSettings(host: Pick<Host, "db">): StoreSettings | undefined {
  const text = tryUnseal("store", storedValue(host, "backupStore") || "");
  return text ? (JSON.parse(text) as StoreSettings) : undefined;
}

export function keepStoreSettings(
  host: Pick<Host, "db">,
  settings: StoreSettings | undefined,
): void {
  storeValue(host, "backupStore", settings ? seal("store", JSON.stringify(settings)) : "");
}

export const keyName = (keyCheck: string) => `keys/${keyCheck.slice(0, 16)}`;

/** Saves the settings once a file has been written, read back and deleted with them. */
export async function tryAndSaveStore(
  host: Host,
  given: Omit<StoreSettings, "recoveryKey">,
): Promise<void> {
  if (isDemo(host)) throw new Refusal("The demo takes no backups.");
  const before = storeSettings(host);
  const settings = {
    ...given,
    recoveryKey: before?.recoveryKey ?? (await generateX25519Identity()),
  };
  const store = openStore(settings, AbortSignal.timeout(patienceMs(60_000)));
  await inScratchFolder(dataPath(), async (scratch) => {
    const path = join(scratch, "trial");
    const [earlier] = await store.list("keys/");
    await (earlier && store.get(earlier.name, path))?.catch(() => {
      throw new Refusal(
        "That folder holds another installation’s backups. Choose another, or restore from it with its recovery sheet.",
        "folder",
      );
    });
    await writeFile(path, "A trial");
    await store.put("trial", path);
    await store.get("trial", path);
    await store.remove("trial");
  });
  transaction(host.db, () => {
    if (!before || sheetText(before) !== sheetText(settings))
      storeValue(host, "isSheetPrinted", false);
    keepStoreSettings(host, settings);
    clearFault(host, "backup_store");
    askForBackup(host);
  });
}

/** Makes this the copy whose backups and changes a restore will get. */
export async function takeOverStore(host: Host): Promise<void> {
  const settings = storeSettings(host);
  if (!settings) throw new Refusal("No store is set up.");
  await becomeSender(openStore(settings, AbortSignal.timeout(patienceMs(60_000))));
  startNewSeries();
  clearFault(host, "backup_store");
  askForBackup(host);
}

export function stopUsingStore(host: Host): void {
  keepStoreSettings(host, undefined);
  clearFault(host, "backup_store");
}

const MONTHS_KEPT = 12;

/** `names` are in order, and each has its date. */
export function backupsToDrop(names: string[], nightsKept: number): string[] {
  const monthOf = (name?: string) => name?.match(/\d{4}-\d\d/)?.[0];
  const firsts = names
    .filter((name, at) => monthOf(name) !== monthOf(names[at - 1]))
    .slice(-MONTHS_KEPT);
  return names.slice(0, -nightsKept).filter((name) => !firsts.includes(name));
}

/** A backup counts as sent once it has been fetched back, and is the same. */
async function sendBackup(host: Host, store: Store, { nightsKept }: StoreSettings): Promise<void> {
  const last = storedValue(host, "lastNightlyBackup");
  if (!last || !isIntact(last)) return;
  const name = `backups/${basename(last.path)}`;
  const sent = storedValue(host, "lastOffSite");
  const names = (await store.list("backups/")).map(({ name }) => name);
  if (names.includes(name) && sent?.name === name && sent.at >= last.at) return;
  // A failing disk changes a file without changing its time.
  if ((await digestOf(last.path)) !== last.digest) {
    askForBackup(host);
    throw new Refusal(
      `${basename(last.path)} has changed since its test, so it was not sent. Another is being taken.`,
    );
  }
  await store.put(name, last.path);
  await inScratchFolder(dataPath(), async (scratch) => {
    await store.get(name, join(scratch, "back"));
    if ((await digestOf(join(scratch, "back"))) !== last.digest)
      throw new Refusal(`${name} came back from the store altered.`);
  });
  storeValue(host, "lastOffSite", { name, at: host.clock().getTime() });
  storeValue(host, "clockAhead", store.clock.ahead);
  for (const old of backupsToDrop([...new Set([...names, name])].sort(), nightsKept))
    await store.remove(old);
}

/** One round, which the server makes every minute. A fault goes on Today. */
export async function sendOffSite(
  host: Host,
  recorder?: ChangeRecorder,
  stopping?: AbortSignal,
): Promise<void> {
  const settings = storeSettings(host);
  if (!settings) return void (await recorder?.stop());
  recorder?.start();
  // A long wait would let the changes fall behind, so the store is tried in every round.
  try {
    const store = openStore(settings, stopping);
    await refuseUnlessSender(store);
    const keyCheck = keyCheckOf(secret("encryption"));
    if ((await store.list(keyName(keyCheck))).length === 0)
      await store.put(keyName(keyCheck), dataPath("secrets", "encryption"));
    if (storedValue(host, "keyCheck") !== keyCheck) storeValue(host, "keyCheck", keyCheck);
    if (recorder?.isRunning()) await sendChanges(store, host.clock());
    await sendBackup(host, store, settings);
    if (Math.abs(store.clock.ahead - (storedValue(host, "clockAhead") ?? 0)) > 60)
      storeValue(host, "clockAhead", store.clock.ahead);
    clearFault(host, "backup_store");
  } catch (error) {
    if (stopping?.aborted) return;
    const fault = error instanceof Refusal ? error.message : storageFault(error);
    recordFault(
      host,
      "backup_store",
      fault ?? "A fault stopped the upload. It is in the server’s log.",
    );
    if (!fault) throw error;
  }
}

/** For a server that is stopping. Litestream writes the last changes as it ends, and they go too. */
export async function sendLastChanges(host: Host, recorder: ChangeRecorder): Promise<void> {
  const wasRecording = recorder.isRunning() || changesSentAt() > 0;
  await recorder.stop();
  const settings = storeSettings(host);
  if (!settings || !wasRecording || faultOf(host, "backup_store")?.message === ANOTHER_SENDER)
    return;
  const store = openStore(settings, AbortSignal.timeout(20_000));
  await refuseUnlessSender(store);
  await sendChanges(store, host.clock());
}

export const USUAL_NIGHTS_KEPT = 30;

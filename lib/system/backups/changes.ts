// The changes since the last backup. Litestream writes them to a folder here, and we copy that folder to the store, encrypted.
import { execFile, spawn, spawnSync, type ChildProcess } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { DATABASE_FILE } from "@/db/connection";
import { dataPath } from "@/db/paths";
import { mustExist } from "@/lib/core/invariant";
import { Refusal } from "@/lib/core/refusal";
import { patienceMs } from "@/lib/platform/host/environment";
import type { Store, StoredFile } from "./store";

const FOLDER = "changes";

/** In the data folder. They belong to one database, and go aside with it. */
export const CHANGE_FOLDERS = [FOLDER, `.${DATABASE_FILE}-litestream`];

const litestream = () => process.env.GALLONAGE_LITESTREAM || "litestream";

/** Version 0.5 changed the format of what it writes. */
export function hasLitestream(): boolean {
  const { status, stdout } = spawnSync(litestream(), ["version"], { encoding: "utf8" });
  return status === 0 && !/^v?0\.[0-4]\./.test(stdout.trim());
}

const modifiedAt = (path: string) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const [replicaPath, sentPath] = [() => dataPath(FOLDER, "replica"), () => dataPath(FOLDER, "sent")];

/** When the store last had every change. It is a file's time, since a note in the database would itself be a change. */
export const changesSentAt = () => modifiedAt(sentPath());

/** Keeps Litestream running for as long as it is asked to. */
export function changeRecorder() {
  let child: ChildProcess | undefined;
  const isRunning = () => child?.exitCode === null && child.signalCode === null;
  return {
    isRunning,
    start(): void {
      if (isRunning() || !hasLitestream()) return;
      const config = dataPath(FOLDER, "litestream.yml");
      const replica = { path: replicaPath(), "sync-interval": `${patienceMs(30_000)}ms` };
      writeFileSync(
        config,
        JSON.stringify({
          logging: { level: "error", stderr: true },
          snapshot: { interval: "24h", retention: "24h" },
          dbs: [{ path: dataPath(DATABASE_FILE), replica }],
        }),
      );
      // It ends with its command, and so with this process, however that dies.
      const whileWeLive = `sh -c 'while kill -0 ${process.pid} 2>/dev/null; do sleep 1; done'`;
      child = spawn(
        litestream(),
        ["replicate", "-no-expand-env", "-config", config, "-exec", whileWeLive],
        { stdio: ["ignore", "ignore", "inherit"] },
      );
    },
    stop: () =>
      new Promise<unknown>((stopped) =>
        child && isRunning() ? child.once("exit", stopped).kill() : stopped(undefined),
      ),
  };
}

export type ChangeRecorder = ReturnType<typeof changeRecorder>;

/** Litestream counts from 1 again for a restored database, so each database's changes have a series of their own. */
function ownSeries(now: Date): string {
  const path = dataPath(FOLDER, "series");
  if (!existsSync(path)) writeFileSync(path, now.toISOString().replace(/\D/g, ""));
  return readFileSync(path, "utf8");
}

/** A restore takes the latest series, so the next round sends every change again under a new one. */
export const startNewSeries = () => rmSync(dataPath(FOLDER, "series"), { force: true });

const seriesOf = ({ name }: StoredFile) => mustExist(name.split("/")[1]);
const CHANGE_FILE = /^ltx\/\d+\/[\da-f]+-[\da-f]+\.ltx$/;
const OLD_SERIES_MS = 7 * 86_400_000;
const LAG_MS = 5 * 60_000;

export async function sendChanges(store: Store, now: Date): Promise<void> {
  const [replica, series] = [replicaPath(), ownSeries(now)];
  const prefix = `changes/${series}/`;
  const all = await store.list("changes/");
  const sent = new Set(all.map(({ name }) => name));
  // The earliest first, so that the store never has a change without those before it.
  const files = (
    existsSync(replica) ? readdirSync(replica, { recursive: true, encoding: "utf8" }) : []
  )
    .filter((name) => CHANGE_FILE.test(name))
    .sort((a, b) => a.slice(-37).localeCompare(b.slice(-37)));
  if (files.length === 0) return;
  for (const name of files.filter((name) => !sent.has(prefix + name))) {
    try {
      await store.put(prefix + name, join(replica, name));
    } catch (error) {
      // Litestream has merged it into another, which the next round sends.
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return;
      throw error;
    }
  }
  for (const file of all) {
    const isSpent =
      seriesOf(file) === series
        ? !files.includes(file.name.slice(prefix.length))
        : now.getTime() - file.savedAt.getTime() > OLD_SERIES_MS;
    if (isSpent) await store.remove(file.name);
  }
  const newest = Math.max(...files.map((name) => modifiedAt(join(replica, name))));
  if (modifiedAt(`${dataPath(DATABASE_FILE)}-wal`) - newest < LAG_MS) writeFileSync(sentPath(), "");
}

/** The files of the latest series. */
export async function changesIn(store: Store): Promise<StoredFile[]> {
  const all = await store.list("changes/");
  const last = all.at(-1);
  return all.filter(
    (file) =>
      last &&
      seriesOf(file) === seriesOf(last) &&
      CHANGE_FILE.test(file.name.split("/").slice(2).join("/")),
  );
}

/** Has Litestream rebuild the database in a folder, and returns its path. */
export async function rebuildFrom(
  store: Store,
  files: StoredFile[],
  folder: string,
): Promise<string> {
  const [replica, database] = [join(folder, "replica"), join(folder, "rebuilt.db")];
  for (const { name } of files) {
    const path = join(replica, ...name.split("/").slice(2));
    mkdirSync(dirname(path), { recursive: true });
    await store.get(name, path);
  }
  await promisify(execFile)(litestream(), ["restore", "-o", database, `file://${replica}`]).catch(
    ({ stderr, stdout }: Record<string, string>) => {
      throw new Refusal(
        `The changes in the store could not be put together. Nothing was changed. Litestream said: ${(stderr || stdout)?.trim()}`,
      );
    },
  );
  return database;
}

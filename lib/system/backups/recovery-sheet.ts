// The one page with which an installation can be got back on a new machine.
import { identityToRecipient } from "age-encryption";
import { Refusal } from "@/lib/core/refusal";
import type { StoreKeys } from "./store";

export const SHEET_LINES: Record<keyof StoreKeys, string> = {
  address: "Address",
  region: "Region",
  bucket: "Bucket",
  folder: "Folder",
  accessKey: "Access key",
  secretKey: "Secret key",
  recoveryKey: "Recovery key",
};

const NAMES = Object.keys(SHEET_LINES) as (keyof StoreKeys)[];

/** The recovery key is in groups, to be read from paper. */
export const sheetText = (keys: StoreKeys) =>
  NAMES.map(
    (name) =>
      `${SHEET_LINES[name]}: ${name === "recoveryKey" ? keys[name].replace(/(?<=-1(.{6})*)(?=[^-]{2,}$)/g, " ") : keys[name]}`,
  ).join("\n");

const KEY_LENGTH = 74;

const packed = (text: string) => text.replace(/\s/g, "").toUpperCase();

/** On paper the key runs on to a second line. */
function recoveryKeyIn(line: string, next: string): string {
  return packed(packed(line).length < KEY_LENGTH ? line + next : line);
}

/** Any other lines are passed over, so the whole page may be pasted. */
export async function readSheet(text: string): Promise<StoreKeys> {
  const found = NAMES.map((name) => {
    const [, line = "", next = ""] =
      new RegExp(`^[^\\S\\n]*${SHEET_LINES[name]}[^\\S\\n]*:(.*)\\s*(.*)`, "im").exec(
        text.normalize("NFKC"),
      ) ?? [];
    const value = name === "recoveryKey" ? recoveryKeyIn(line, next) : line.trim();
    if (!value) throw new Refusal(`The recovery sheet has no "${SHEET_LINES[name]}:" line.`);
    return [name, value];
  });
  const keys = Object.fromEntries(found) as StoreKeys;
  if (!/^https?:$/.test(URL.parse(keys.address)?.protocol ?? ""))
    throw new Refusal("The sheet's address should start with https://.");
  // The key ends in a checksum.
  await (async () => identityToRecipient(keys.recoveryKey))().catch(() => {
    throw new Refusal(
      "The recovery key is mistyped. After its AGE-SECRET-KEY-1, it has no 1, B, I or O.",
      "recoveryKey",
    );
  });
  return keys;
}

/** Asks for each line. `ask` gives nothing once there is no more input, and until then a mistyped key is asked for again. */
export async function typedSheet(
  ask: (label: string) => Promise<string | undefined>,
  say: (problem: string) => void,
): Promise<StoreKeys> {
  const { recoveryKey: keyLabel, ...others } = SHEET_LINES;
  const lines: string[] = [];
  for (const label of Object.values(others)) lines.push(`${label}: ${(await ask(label)) ?? ""}`);
  for (let key = (await ask(keyLabel)) ?? ""; ;) {
    if (key && packed(key).length < KEY_LENGTH) key += (await ask("The rest of the key")) ?? "";
    try {
      return await readSheet([...lines, `${keyLabel}: ${key}`].join("\n"));
    } catch (error) {
      if (!(error instanceof Refusal) || error.field !== "recoveryKey") throw error;
      say(error.message);
      key = (await ask(keyLabel)) ?? "";
      if (!key) throw error;
    }
  }
}

import { crc32 } from "node:zlib";
import { type Entry, openPromise } from "yauzl";
import { MAX_UNPACKED_BYTES, overLimit, overSize } from "../limits";
import { damaged } from "./workbook";

export interface Zip {
  /** Unpacked, or nothing if there is no such part. */
  sizeOf(part: string): number | undefined;
  textOf(part: string): AsyncIterable<string>;
}

const MAX_PARTS = 10_000;

function refuseAsDamaged(): never {
  throw damaged();
}

async function entriesOf(path: string): Promise<Entry[]> {
  const zip = await openPromise(path);
  const entries: Entry[] = [];
  for await (const entry of zip.eachEntry()) if (entries.push(entry) > MAX_PARTS) break;
  return entries;
}

/** yauzl stops at a part that unpacks to more than it declares, so the declared sizes can be trusted. */
async function* textOf(path: string, entry: Entry): AsyncGenerator<string> {
  const zip = await openPromise(path, { autoClose: false }).catch(refuseAsDamaged);
  const decoder = new TextDecoder();
  let checksum = 0;
  try {
    for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
      checksum = crc32(chunk, checksum);
      yield decoder.decode(chunk, { stream: true });
    }
  } catch {
    throw damaged();
  } finally {
    zip.close();
  }
  if (checksum !== entry.crc32) throw damaged();
}

export async function openZip(path: string): Promise<Zip> {
  const entries = await entriesOf(path).catch(refuseAsDamaged);
  if (entries.length > MAX_PARTS) throw overLimit("This workbook", MAX_PARTS, "parts");
  if (entries.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0) > MAX_UNPACKED_BYTES)
    throw overSize("This workbook", MAX_UNPACKED_BYTES);
  const parts = new Map(entries.map((entry) => [entry.fileName.toLowerCase(), entry]));
  return {
    sizeOf: (part) => parts.get(part.toLowerCase())?.uncompressedSize,
    textOf: (part) => textOf(path, parts.get(part.toLowerCase()) ?? refuseAsDamaged()),
  };
}

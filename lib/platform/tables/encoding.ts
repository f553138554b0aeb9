import { createReadStream } from "node:fs";
import iconv from "iconv-lite";
import { Refusal } from "@/lib/core/refusal";
import { MAX_ROW_LENGTH, overLimit } from "./limits";

/** What a byte-order mark declares, or what the zero bytes of unmarked UTF-16 give away. */
function markedEncoding(head: Uint8Array): string | undefined {
  const [a, b, c, d] = head;
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? "utf-32le" : "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if (a && b === 0 && c && d === 0) return "utf-16le";
  if (a === 0 && b && c === 0 && d) return "utf-16be";
  return undefined;
}

// Statistical guessers misread short Spanish files. Text that is valid UTF-8 nearly always is, and
// anything else from an American office is Windows-1252.
const FALLBACK = "windows-1252";
const strictUtf8 = () => new TextDecoder("utf-8", { fatal: true });

/** UTF-8 accents beside a stray byte, or a run of letters that no Western word has. */
const NOT_WESTERN = /[\xc2\xc3][\x80-\xbf]|[\xe1\xe2][\x80-\xbf]{2}|[\x80-\x9f\xa1-\xff]{4}/;

/** Refuses bytes that the fallback would garble. Returns how many lines they hold. */
function checkWestern(bytes: Buffer, linesBefore = 0): number {
  const lines = bytes.toString("latin1").split("\n");
  const odd = lines.findIndex((line) => NOT_WESTERN.test(line));
  if (odd < 0) return lines.length - 1;
  throw new Refusal(
    `Line ${linesBefore + odd + 1} has letters in a mixed or foreign encoding. Save the file as "CSV UTF-8".`,
  );
}

export function decodeText(bytes: Buffer): string {
  const marked = markedEncoding(bytes);
  if (marked) return iconv.decode(bytes, marked);
  try {
    return strictUtf8().decode(bytes);
  } catch {
    checkWestern(bytes);
    return iconv.decode(bytes, FALLBACK);
  }
}

async function encodingOf(path: string): Promise<string> {
  const decoder = strictUtf8();
  let isFirst = true;
  try {
    for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
      const marked = isFirst && markedEncoding(chunk);
      if (marked) return marked;
      isFirst = false;
      decoder.decode(chunk, { stream: true });
    }
    decoder.decode();
    return "utf-8";
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
  let lines = 0;
  for await (const chunk of createReadStream(path)) lines += checkWestern(chunk as Buffer, lines);
  return FALLBACK;
}

/** A file's text in pieces, which may be read any number of times. */
export type TextSource = () => AsyncGenerator<string>;

export async function openText(path: string): Promise<TextSource> {
  const encoding = await encodingOf(path);
  return async function* () {
    const decoder = iconv.getDecoder(encoding as iconv.Encoding);
    for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
      // Ctrl-Z is how DOS programs end a file.
      yield decoder.write(chunk).replaceAll("\x1a", "");
    }
    yield decoder.end() ?? "";
  };
}

export async function* linesOf(text: TextSource): AsyncGenerator<string> {
  let [rest, number] = ["", 1];
  for await (const piece of text()) {
    const lines = (rest + piece).split(/\r\n|\n|\r(?!$)/);
    rest = lines.pop() ?? "";
    yield* lines;
    number += lines.length;
    if (rest.length > MAX_ROW_LENGTH)
      throw overLimit(`Line ${number}`, MAX_ROW_LENGTH, "characters");
  }
  if (rest) yield rest.replace(/\r$/, "");
}

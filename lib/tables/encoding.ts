import { createReadStream } from "node:fs";
import iconv from "iconv-lite";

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

export function decodeText(bytes: Buffer): string {
  const marked = markedEncoding(bytes);
  if (marked) return iconv.decode(bytes, marked);
  try {
    return strictUtf8().decode(bytes);
  } catch {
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
    if (error instanceof TypeError) return FALLBACK;
    throw error;
  }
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
  let rest = "";
  for await (const piece of text()) {
    const lines = (rest + piece).split(/\r\n|\n|\r(?!$)/);
    rest = lines.pop() ?? "";
    yield* lines;
  }
  if (rest) yield rest.replace(/\r$/, "");
}

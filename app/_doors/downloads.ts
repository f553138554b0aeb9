import "server-only";
import { Readable } from "node:stream";
import { setImmediate as breathe } from "node:timers/promises";

const TYPES = { csv: "text/csv; charset=utf-8", pdf: "application/pdf" };

/** Sends a file as it is made, letting other requests in between its pieces. */
export function download(
  name: string,
  type: keyof typeof TYPES,
  pieces: AsyncIterable<string | Buffer>,
) {
  async function* bytes() {
    for await (const piece of pieces) {
      yield Buffer.from(piece);
      await breathe();
    }
  }
  const fileName = `${name.replace(/[^\w-]+/g, "-")}.${type}`;
  return new Response(Readable.toWeb(Readable.from(bytes())) as ReadableStream, {
    headers: {
      "Content-Type": TYPES[type],
      "Content-Disposition": `${type === "pdf" ? "inline" : "attachment"}; filename="${fileName}"`,
      "Cache-Control": "private, no-store",
    },
  });
}

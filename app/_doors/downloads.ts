import "server-only";
import { Readable } from "node:stream";
import { setImmediate as breathe } from "node:timers/promises";
import type { Holding } from "@/lib/auth/access";
import { statementOf } from "@/lib/billing/statement";
import type { Words } from "@/lib/i18n/words";
import { billFileName, billPdf } from "@/lib/print/bill-pdf";
import { idFrom, or404 } from "./params";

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

export function downloadBill({ office, account }: Holding, billId: string, words: Words): Response {
  const statement = or404(() => statementOf(office, account, idFrom(billId)));
  return download(
    billFileName(account, statement.bill),
    "pdf",
    billPdf(office, account, statement, words),
  );
}

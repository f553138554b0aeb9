import "server-only";
import { Readable } from "node:stream";
import { setImmediate as breathe } from "node:timers/promises";
import type { Locale } from "@/lib/core/locales";
import { Refusal } from "@/lib/core/refusal";
import { applicationById } from "@/lib/operations/applications/applications";
import { billFileName } from "@/lib/output/print/bill-pdf";
import { documentById } from "@/lib/platform/documents/documents";
import type { Office } from "@/lib/platform/office/office";
import { eventById, type Subject } from "@/lib/platform/timeline/events";
import type { AccountScope } from "@/lib/records/auth/access";
import { billOf } from "@/lib/records/bills/bills";
import type { Paper, PaperArgs } from "@/lib/system/errands/errands";
import { makePaper } from "@/lib/system/errands/make-paper";
import { idFrom, or404 } from "./params";

const TYPES = {
  csv: "text/csv; charset=utf-8",
  pdf: "application/pdf",
  ach: "text/plain",
  txt: "text/plain",
  zip: "application/zip",
  ics: "text/calendar; charset=utf-8",
  yaml: "application/yaml",
  json: "application/json",
  jpg: "image/jpeg",
  png: "image/png",
  heic: "image/heic",
  webp: "image/webp",
};

/** Sends a file as it is made, letting other requests in between its pieces. */
export function download(
  name: string,
  type: keyof typeof TYPES,
  pieces: AsyncIterable<string | Buffer> | Iterable<string | Buffer>,
  disposition = type === "pdf" ? "inline" : "attachment",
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
      "Content-Disposition": `${disposition}; filename="${fileName}"`,
      "Cache-Control": "private, no-store",
    },
  });
}

/** Has a PDF made in another process, and sends it. */
export async function downloadPaper<Name extends Paper>(
  fileName: string,
  office: Office,
  name: Name,
  ...args: PaperArgs<Name>
): Promise<Response> {
  try {
    return download(fileName, "pdf", await makePaper(office, name, args));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return new Response(error.message, { status: 503 });
  }
}

export function downloadBill({ office, account }: AccountScope, billId: string, locale: Locale) {
  const bill = or404(() => billOf(office, account, idFrom(billId)));
  return downloadPaper(billFileName(account, bill), office, "bill", account, bill.id, locale);
}

export function downloadDocument(office: Office, id: string, subject?: Subject): Response {
  const { name, type, content, applicationId } = or404(() =>
    documentById(office, idFrom(id), subject),
  );
  // An unsent application is the applicant's alone.
  if (applicationId && !subject) or404(() => applicationById(office, applicationId));
  // What a stranger uploaded is saved, not shown, so that it never runs as a page of this site.
  return download(name.replace(/\.\w+$/, ""), type, [content], "attachment");
}

export function downloadLetter(office: Office, id: string, subject?: Subject) {
  const event = or404(() => eventById(office, idFrom(id), subject));
  return downloadPaper(`letter-${event.date}`, office, "letter", event);
}

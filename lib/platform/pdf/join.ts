// Joins documents that `newPdf` made. It relies on how pdfkit lays out a file, and reads no other PDF.
import { createHash } from "node:crypto";
import { mustExist } from "@/lib/core/invariant";

interface PdfObject {
  /** Its dictionary, which holds all of its references to other objects. */
  head: string;
  /** What follows that: its stream, if it has one, and `endobj`. */
  tail: Buffer;
}

const REFERENCE = /\b(\d+) 0 R\b/g;

const numberAfter = (key: string, text: string) =>
  Number(mustExist(new RegExp(`${key}\\s(\\d+)`).exec(text))[1]);

function readPart(bytes: Buffer) {
  const tableAt = numberAfter("startxref", bytes.subarray(-40).toString("latin1"));
  const table = bytes.toString("latin1", tableAt);
  const places = [...table.matchAll(/^(\d{10}) 00000 n/gm)]
    .map(([, offset], at) => ({ id: at + 1, from: Number(offset) }))
    .sort((a, b) => a.from - b.from);
  const objects = new Map<number, PdfObject>();
  for (const [at, { id, from }] of places.entries()) {
    const body = bytes.subarray(bytes.indexOf("\n", from) + 1, places[at + 1]?.from ?? tableAt);
    const streamAt = body.indexOf("\nstream\n");
    const tailAt = streamAt >= 0 ? streamAt : body.lastIndexOf("\nendobj");
    objects.set(id, { head: body.toString("latin1", 0, tailAt), tail: body.subarray(tailAt) });
  }
  const objectOf = (id: number) => mustExist(objects.get(id));
  const pagesId = numberAfter("/Pages", objectOf(numberAfter("/Root", table)).head);
  return { objectOf, pagesId, pages: numberAfter("/Count", objectOf(pagesId).head) };
}

const isImage = (head: string) => head.includes("/Subtype /Image");

const asPdfText = (text: string) =>
  `<feff${Buffer.from(text, "utf16le").swap16().toString("hex")}>`;

const [CATALOG, ALL_PAGES, INFO] = [1, 2, 3];
const OFFSETS_AT_A_TIME = 5000;

/**
 * One document with the pages of all the parts, a piece for each part. It holds one part at a time,
 * and stores an image once however many parts show it.
 */
export async function* joinPdfs(
  parts: AsyncIterable<Buffer> | Iterable<Buffer>,
  { title, lang }: { title: string; lang: string },
): AsyncGenerator<Buffer> {
  const offsets = [0, 0, 0];
  const images = new Map<string, number>();
  const branches: number[] = [];
  let [pending, length, pageCount] = [[] as Buffer[], 0, 0];

  function write(piece: string | Buffer): void {
    const bytes = typeof piece === "string" ? Buffer.from(piece, "latin1") : piece;
    pending.push(bytes);
    length += bytes.length;
  }
  function writeObject(id: number, head: string, tail: string | Buffer = "\nendobj\n"): number {
    offsets[id - 1] = length;
    write(`${id} 0 obj\n${head}`);
    write(tail);
    return id;
  }
  function written(): Buffer {
    const bytes = Buffer.concat(pending);
    pending = [];
    return bytes;
  }
  const newId = () => offsets.push(0);

  /** Each part's own list of pages becomes a branch of the whole document's. */
  function append(bytes: Buffer): void {
    const { objectOf, pagesId, pages } = readPart(bytes);
    const branch = newId();
    const copies = new Map([[pagesId, branch]]);
    function renumbered(head: string): string {
      const isOfImage = isImage(head);
      return head.replace(REFERENCE, (_, id) => `${copyOf(Number(id), isOfImage)} 0 R`);
    }

    /** What an image refers to is its palette or its transparency, which repeat as it does. */
    function copyOf(id: number, isOfImage: boolean): number {
      const copy = copies.get(id) ?? store(objectOf(id), isOfImage);
      copies.set(id, copy);
      return copy;
    }
    function store({ head: original, tail }: PdfObject, isOfImage: boolean): number {
      const head = renumbered(original);
      if (!isOfImage && !isImage(head)) return writeObject(newId(), head, tail);
      const key = createHash("sha256").update(head).update(tail).digest("hex");
      const image = images.get(key) ?? writeObject(newId(), head, tail);
      images.set(key, image);
      return image;
    }

    const head = renumbered(objectOf(pagesId).head);
    writeObject(branch, head.replace("<<", `<<\n/Parent ${ALL_PAGES} 0 R`));
    branches.push(branch);
    pageCount += pages;
  }

  write("%PDF-1.4\n%\xff\xff\xff\xff\n");
  for await (const part of parts) {
    append(part);
    yield written();
  }

  const kids = branches.map((id) => `${id} 0 R`).join(" ");
  writeObject(ALL_PAGES, `<< /Type /Pages /Count ${pageCount} /Kids [${kids}] >>`);
  writeObject(INFO, `<< /Title ${asPdfText(title)} >>`);
  writeObject(
    CATALOG,
    `<< /Type /Catalog /Pages ${ALL_PAGES} 0 R /Lang (${lang}) /ViewerPreferences << /DisplayDocTitle true >> >>`,
  );
  const [tableAt, size] = [length, offsets.length + 1];
  write(`xref\n0 ${size}\n0000000000 65535 f \n`);
  for (let from = 0; from < offsets.length; from += OFFSETS_AT_A_TIME) {
    const some = offsets.slice(from, from + OFFSETS_AT_A_TIME);
    write(some.map((offset) => `${String(offset).padStart(10, "0")} 00000 n \n`).join(""));
    yield written();
  }
  write(`trailer\n<< /Size ${size} /Root ${CATALOG} 0 R /Info ${INFO} 0 R >>\n`);
  write(`startxref\n${tableAt}\n%%EOF\n`);
  yield written();
}

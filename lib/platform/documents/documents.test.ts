import { expect, test, vi } from "vitest";
import { NotFound } from "@/lib/core/refusal";
import { addAccount, scratchFolder, testOffice } from "@/testing/office";
import { documentById, documentsOf, keepDocument } from "./documents";
import { receiveDocument } from "./receive";

const PDF = Buffer.from("%PDF-1.7\n1 0 obj\n<<>>\nendobj\n");

function posted(name, content) {
  vi.stubEnv("GALLONAGE_DATA", scratchFolder());
  const body = new FormData();
  body.set("file", new File([content], name, { type: "application/pdf" }));
  return receiveDocument(new Request("http://localhost/", { method: "POST", body }));
}

test("a document is typed by its bytes, whatever it is called", async () => {
  expect(await posted("Escritura Muñoz.jpg", PDF)).toMatchObject({
    name: "Escritura Muñoz.jpg",
    type: "pdf",
    content: PDF,
  });
});

test.each([
  ["a page", "<html><script>alert(1)</script>", "not a PDF or a photo"],
  [
    "a drawing that can hold scripts",
    '<svg xmlns="http://www.w3.org/2000/svg"/>',
    "not a PDF or a photo",
  ],
  ["an empty file", "", "Choose a file"],
])("%s named deed.pdf is refused", async (_, content, message) => {
  await expect(posted("deed.pdf", content)).rejects.toThrow(message);
});

test("a document over 10 MB is refused", async () => {
  const tooLarge = new Request("http://localhost/", {
    method: "POST",
    body: "x",
    headers: { "content-length": "11000000" },
  });
  await expect(receiveDocument(tooLarge)).rejects.toThrow("larger than 10 MB");
});

test("a document is found only by its own account and utility, and ten is the most", () => {
  const office = testOffice();
  const [mine, theirs] = [addAccount(office), addAccount(office)].map(({ id }) => ({
    accountId: id,
  }));
  const keep = (n) =>
    keepDocument(office, mine, {
      kind: "upload",
      name: "a",
      type: "pdf",
      content: Buffer.from([n]),
    });
  [0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9].forEach(keep);
  expect(() => keep(10)).toThrow("already 10 documents");
  const [{ id }] = documentsOf(office, mine);
  expect(documentById(office, id, mine).content).toEqual(Buffer.from([0]));
  expect(() => documentById(office, id, theirs)).toThrow(NotFound);
  expect(() => documentById(testOffice("trinity", { db: office.db }), id)).toThrow(NotFound);
});

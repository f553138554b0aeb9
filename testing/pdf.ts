import { getDocumentProxy } from "unpdf";

/** Each page's pieces of text, placed in inches from its bottom left. */
export async function pagesOf(bytes) {
  const pdf = await getDocumentProxy(new Uint8Array(bytes));
  return Promise.all(
    Array.from({ length: pdf.numPages }, async (_, index) => {
      const { items } = await (await pdf.getPage(index + 1)).getTextContent();
      return items
        .filter(({ str }) => str.trim())
        .map(({ str, width, transform: [, , , , x, y] }) => ({
          text: str,
          left: x / 72,
          right: (x + width) / 72,
          up: y / 72,
        }));
    }),
  );
}

export const textOf = (page) => page.map(({ text }) => text).join(" ");

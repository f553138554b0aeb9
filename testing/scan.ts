// Draws a PDF with PDFium and reads its codes with ZXing. Neither shares anything with the code that wrote them.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { PDFiumLibrary } from "@hyzyla/pdfium";
import { prepareZXingModule, readBarcodes } from "zxing-wasm/reader";

const DOTS_AN_INCH = 200;

// Or it would fetch its own code from the internet.
const wasm = createRequire(import.meta.url).resolve("zxing-wasm/reader/zxing_reader.wasm");
prepareZXingModule({ overrides: { wasmBinary: readFileSync(wasm) } });

/** The codes on a document's first page, as `format: text`. */
export async function scan(bytes) {
  const library = await PDFiumLibrary.init();
  const document = await library.loadDocument(bytes);
  const { data, width, height } = await document
    .getPage(0)
    .render({ scale: DOTS_AN_INCH / 72, render: "bitmap" });
  library.destroy();
  const codes = await readBarcodes(
    { data: new Uint8ClampedArray(data), width, height },
    { maxNumberOfSymbols: 10 },
  );
  return codes.map(({ format, text }) => `${format}: ${text}`).sort();
}

import JsBarcode from "jsbarcode";
import { mustExist } from "@/lib/core/invariant";
import type { Block, Pdf } from "./typeset";

/** The white margin that a scanner needs on each side, in modules. */
const QUIET_ZONE = 10;
/** Four dots of a 300-dpi printer, which a counter scanner reads with ease. */
const MODULE = 0.96;

/** The modules of a text's Code 128 symbol, as ones and zeros. */
function modulesOf(text: string): string {
  const symbol: { encodings?: { data: string }[] } = {};
  JsBarcode(symbol, text, { format: "CODE128" });
  return mustExist(symbol.encodings?.[0]).data;
}

/** A Code 128 barcode at the right of its block. A long one is narrowed to fit. */
export function barcode(pdf: Pdf, text: string, height: number): Block {
  return {
    height: () => height,
    draw(x, y, width) {
      const modules = modulesOf(text);
      const narrowest = Math.min(MODULE, width / (modules.length + QUIET_ZONE));
      const bars = [...modules.matchAll(/1+/g)].map(
        (bar) => `${bar.index} 0 ${bar[0].length} 1 re`,
      );
      pdf
        .save()
        .translate(x + width - narrowest * modules.length, y)
        .scale(narrowest, height);
      pdf.fillColor("#000000").addContent(bars.join("\n")).fill().restore();
    },
  };
}

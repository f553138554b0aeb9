import { encode } from "uqr";
import type { Block, Pdf } from "./typeset";

/** The white margin that a scanner needs on each side, in modules. */
const QUIET_ZONE = 4;

/**
 * A reader accepts any of the eight masks. Trying each for the most even picture takes several
 * times as long as the encoding, and gains little for a link that is largely random.
 */
const MASK = 2;

/** Each row's runs of dark modules, as PDF rectangles one unit high. */
function darkRuns(rows: boolean[][]): string {
  let path = "";
  for (const [y, row] of rows.entries()) {
    for (let from = row.indexOf(true); from >= 0;) {
      const to = row.indexOf(false, from);
      path += `${from} ${y} ${to - from} 1 re\n`;
      from = row.indexOf(true, to);
    }
  }
  return path;
}

/** A QR code at the left of its block, `size` points on a side with its white margin. */
export function qrCode(pdf: Pdf, text: string, size: number): Block {
  return {
    height: () => size,
    draw(x, y) {
      const code = encode(text, { ecc: "M", maskPattern: MASK, border: QUIET_ZONE });
      pdf.save().rect(x, y, size, size).fill("#ffffff");
      pdf.translate(x, y).scale(size / code.size);
      // One path, so that no viewer shows seams between the modules.
      pdf.fillColor("#000000").addContent(darkRuns(code.data)).fill().restore();
    },
  };
}

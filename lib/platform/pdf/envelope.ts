// A page slides in its envelope, so an address keeps to the band that the window always shows.
import { addressLines } from "./address";
import { text, type Block, type Box, type Pdf } from "./typeset";

/** For a letter-size page folded in three in a #10 envelope, which always shows y 180 to 228. */
export const CUSTOMER_WINDOW: Box = { x: 72, y: 182, width: 240, height: 45 };

/** For the page's bottom 3½ inches in a #9 envelope, which always shows y 702 to 756. */
export const UTILITY_WINDOW: Box = { x: 72, y: 706, width: 240, height: 48 };

/** A name and a one-line address as postal lines: the street, then the town. */
export function postal(pdf: Pdf, name: string, address = ""): Block[] {
  const lines = [name, ...addressLines(address)];
  return lines.filter(Boolean).map((line) => text(pdf, line, { size: 10.5 }));
}

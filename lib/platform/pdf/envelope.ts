// A page slides in its envelope, so an address keeps to the band that the window always shows.
import { text, type Block, type Box, type Pdf } from "./typeset";

/** For a letter-size page folded in three in a #10 envelope, which always shows y 180 to 228. */
export const CUSTOMER_WINDOW: Box = { x: 72, y: 182, width: 240, height: 45 };

/** For the page's bottom 3½ inches in a #9 envelope, which always shows y 702 to 756. */
export const UTILITY_WINDOW: Box = { x: 72, y: 706, width: 240, height: 48 };

/** A name and a one-line address as postal lines: the street, then the town. */
export function postal(pdf: Pdf, name: string, address = ""): Block[] {
  const [street = "", ...rest] = address.split(/,\s*/);
  const townAt = Math.max(0, rest.length - 2);
  const lines = [
    name,
    [street, ...rest.slice(0, townAt)].join(", "),
    rest.slice(townAt).join(", "),
  ];
  return lines.filter(Boolean).map((line) => text(pdf, line, { size: 10.5 }));
}

import { text, type Block, type Box, type Pdf } from "./typeset";

/** Where a #10 envelope's window falls on a letter-size page that is folded in three. */
export const CUSTOMER_WINDOW: Box = { x: 72, y: 172, width: 240, height: 54 };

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

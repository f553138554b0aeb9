import { SegmentedMessage } from "sms-segments-calculator";

/** One of these would put a whole text into UCS-2, at 70 characters a segment for 160. Spanish keeps its accents and pays for them. */
const PLAINER: [RegExp, string][] = [
  [/[‘’]/g, "'"],
  [/[“”]/g, '"'],
  [/[−–—]/g, "-"],
  [/[^\S\n]+/g, " "],
  [/[•·]/g, "*"],
  [/…/g, "..."],
];

export const inPlainCharacters = (text: string) =>
  PLAINER.reduce((plain, [fancy, own]) => plain.replace(fancy, own), text);

/** What the carriers bill and pace by. */
export const segmentsOf = (body: string) => new SegmentedMessage(body).segmentsCount;

import { randomBytes, randomInt } from "node:crypto";

/** No vowels, so no words, and nothing that is mistaken for something else when read aloud. */
const CODE_LETTERS = "23456789BCDFGHJKMNPQRTVWXY";

/** A code for people to copy from paper, such as `7KQ2-M9XD`. */
export function readableCode(groups: number): string {
  const letter = () => CODE_LETTERS[randomInt(CODE_LETTERS.length)];
  const group = () => Array.from({ length: 4 }, letter).join("");
  return Array.from({ length: groups }, group).join("-");
}

export function sameCode(typed: string, code: string): boolean {
  const bare = (text: string) => text.toUpperCase().replace(/[^A-Z0-9]/g, "");
  return bare(typed) === bare(code);
}

/** A secret that is safe in a URL or a file name. */
export function secretToken(): string {
  return randomBytes(24).toString("base64url");
}

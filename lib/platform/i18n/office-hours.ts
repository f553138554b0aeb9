// Staff type the office's hours once, in English. The usual ways to write them are put into Spanish.
import type { Words } from "./words";

/** Longer phrases come before the words inside them. */
const SPANISH: [english: string, spanish: string][] = [
  ["mon(?:days?|\\.)?", "lunes"],
  ["tue(?:sdays?|s?\\.?)", "martes"],
  ["wed(?:nesdays?|s?\\.?)", "miércoles"],
  ["thu(?:rsdays?|(?:rs?)?\\.?)", "jueves"],
  ["fri(?:days?|\\.)?", "viernes"],
  ["sat(?:urdays?|\\.)?", "sábado"],
  ["sun(?:days?|\\.)?", "domingo"],
  ["m ?[-–—] ?f", "lunes a viernes"],
  ["m ?[-–—] ?th", "lunes a jueves"],
  ["weekdays", "lunes a viernes"],
  ["weekends", "fines de semana"],
  ["daily|every day", "todos los días"],
  ["holidays", "días festivos"],
  ["closed for lunch", "cerrado por almuerzo"],
  ["closed(?: on)?", "cerrado"],
  ["open", "abierto"],
  ["by appointment only", "solo con cita"],
  ["by appointment", "con cita"],
  ["(?:12(?::00)? ?)?noon", "12 p. m."],
  ["a\\.? ?m\\.?", "a. m."],
  ["p\\.? ?m\\.?", "p. m."],
  ["except(?: on)?", "excepto"],
  ["through|thru|to", "a"],
  ["until|till", "hasta"],
  ["from", "de"],
  ["and", "y"],
  ["or", "o"],
];

const PHRASE = new RegExp(
  `(?<!\\p{L})(?:${SPANISH.map(([english]) => `(${english})`).join("|")})(?!\\p{L})`,
  "giu",
);

/** Hours with a word that is not known stay as they were typed, which is also how staff can write both languages. */
export function officeHoursInWords({ locale }: Pick<Words, "locale">, typed: string): string {
  const hasPhoneNumber = /\d{3}-\d{4}/.test(typed);
  if (locale === "en" || hasPhoneNumber || /\p{L}/u.test(typed.replace(PHRASE, ""))) return typed;
  return typed
    .replace(PHRASE, (_, ...groups: unknown[]) => SPANISH[groups.findIndex(Boolean)]?.[1] ?? "")
    .replace(/(\d)(?=[ap]\. m\.)/g, "$1 ")
    .replace(/\s*[-–—]\s*/g, " a ")
    .replace(/\s*&\s*/g, " y ");
}

import { rowFor } from "@/lib/core/maps";
import { once } from "@/lib/core/once";
import { Refusal } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import { Cells } from "@/lib/platform/tables/cells";
import { accountNumbersOf, refByNumber, type AccountRef } from "@/lib/records/accounts/find";

const unpadded = (text: string) => text.replace(/^0+(?=.)/, "");

const partsOf = (number: string) =>
  number
    .toUpperCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);

/** `101.10` as a spreadsheet would show it, which is `101.1`. */
const asDecimal = (number: string) => (/^\d+(\.\d+)?$/.test(number) ? [`=${Number(number)}`] : []);

const joined = (number: string) => `+${unpadded(partsOf(number).join(""))}`;

const byParts = (number: string) => `-${partsOf(number).map(unpadded).join("-")}`;

function numbersByKey(office: Office): Map<string, string[]> {
  const numbers = new Map<string, string[]>();
  for (const number of accountNumbersOf(office))
    for (const key of [
      joined(number),
      byParts(number),
      ...(number.includes(".") ? asDecimal(number) : []),
    ])
      rowFor(numbers, key, () => []).push(number);
  return numbers;
}

/** One that has dots or dashes of its own must have them in the same places. */
const keysToTry = (typed: string) => [
  ...(/^\d+\.0$/.test(typed) ? [joined(typed.slice(0, -2))] : []),
  partsOf(typed).length > 1 ? byParts(typed) : joined(typed),
  ...asDecimal(typed),
];

/** Returns a lookup of each row's account. It forgives lost or added zeros, dots and dashes, where only one account can be meant. */
export function accountFinder(office: Office): (cells: Cells) => AccountRef {
  const index = once(() => numbersByKey(office));
  return (cells) => {
    const number = cells.text("account");
    const exact = refByNumber(office, number);
    if (exact) return exact;

    const candidates = [
      ...new Set(keysToTry(number).flatMap((key) => index().get(key) ?? [])),
    ].sort();
    const account = candidates.length === 1 && refByNumber(office, String(candidates));
    if (account) return account;
    const hint =
      candidates.length > 1 ? ` It could be ${candidates.slice(0, 5).join(" or ")}.` : "";
    throw new Refusal(`There is no account ${number}.${hint}`, "account");
  };
}

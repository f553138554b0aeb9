import { and, eq, sql } from "drizzle-orm";
import { fold } from "@/db/connection";
import { matching } from "@/db/listing";
import { accounts, locations } from "@/db/schema";
import type { Office } from "@/lib/platform/office/office";
import { selectAccounts, type Account } from "./find";

const ABBREVIATIONS = new Map(
  Object.entries({
    street: "st",
    road: "rd",
    drive: "dr",
    lane: "ln",
    avenue: "ave",
    boulevard: "blvd",
    court: "ct",
    circle: "cir",
    trail: "trl",
    highway: "hwy",
    parkway: "pkwy",
    place: "pl",
    north: "n",
    south: "s",
    east: "e",
    west: "w",
  }),
);

const UNIT = /(?:\b(?:apt|apartment|unit|suite|ste|lot|space)\b\.?\s*#?|#)\s*([a-z0-9-]+)/;

export const withoutUnit = (address: string) => address.replace(new RegExp(UNIT, "i"), "");

/**
 * An address without the differences that typing makes: case, punctuation, the usual abbreviations,
 * and whatever follows the first comma, except a unit number.
 */
export function addressKey(address: string): string {
  const text = fold(address);
  const [, unit] = UNIT.exec(text) ?? [];
  const street =
    text
      .replace(UNIT, "")
      .replace(/^\W*(\d*),/, "$1 ")
      .split(",")[0] ?? "";
  const words = street.match(/[\p{L}\d]+/gu)?.map((word) => ABBREVIATIONS.get(word) ?? word) ?? [];
  return [...words, ...(unit ? [`#${unit}`] : [])].join(" ");
}

/** The accounts that have, or last had, service at an address. Open ones come first. */
export function accountsAtAddress(office: Office, address: string): Account[] {
  const key = addressKey(address);
  const houseNumber = matching(key.split(" ")[0], [locations.address]);
  return selectAccounts(
    office.db,
    and(eq(accounts.utilityId, office.utility.id), eq(accounts.isPending, false), houseNumber),
  )
    .orderBy(sql`${accounts.closedOn} desc nulls first`)
    .all()
    .filter((account) => addressKey(account.address) === key);
}

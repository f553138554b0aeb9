import type { IsoDate } from "@/lib/core/period";
import type { Account } from "./find";

type Dated = Pick<Account, "openedOn" | "closedOn" | "isNewService" | "pauses">;

export const currentPause = ({ pauses }: Dated) => pauses.find(({ end }) => end === null);

export function startsService({ isNewService, openedOn, pauses }: Dated, date: IsoDate): boolean {
  return (isNewService && date === openedOn) || pauses.some(({ end }) => end === date);
}

export function endsService({ closedOn, pauses }: Dated, date: IsoDate): boolean {
  return date === closedOn || pauses.some(({ start }) => start === date);
}

/** True between the day that service was turned off and the day that it came back. */
export function isPausedOn({ pauses }: Pick<Dated, "pauses">, date: IsoDate): boolean {
  return pauses.some(({ start, end }) => start < date && (end === null || date < end));
}

/** The day that billing stops at, for an account that is closed or turned off. */
export const lastDayOfService = (account: Dated) =>
  currentPause(account)?.start ?? account.closedOn;

export interface Daily {
  /** Use a day in the period just read. */
  now: number;
  /** In each of the last few periods, and in the same month of last year. */
  recent: number[];
  lastYear?: number;
}

const TIMES_USUAL = { high_use: 1.5, possible_leak: 3 };

/** A smaller rise than this many gallons a day is not worth an email, however large its share. */
const LEAST_RISE = 100;

/** Usual is the higher of the recent average and last year's, so that a summer lawn alarms nobody twice. */
export function judgeUse({ now, recent, lastYear = 0 }: Daily, gallonsInUnit: number) {
  if (recent.length === 0) return undefined;
  const usual = Math.max(recent.reduce((a, b) => a + b) / recent.length, lastYear);
  if ((now - usual) * gallonsInUnit < LEAST_RISE || now < usual * TIMES_USUAL.high_use)
    return undefined;
  return {
    kind:
      now < usual * TIMES_USUAL.possible_leak ? ("high_use" as const) : ("possible_leak" as const),
    usual,
  };
}

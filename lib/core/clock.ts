/** The one source of the time. Tests and the demo's seed pass their own. */
export type Clock = () => Date;

/** A clock stopped at midday in Texas, which is the same date across the United States. */
export function clockOn(date: string): Clock {
  return () => new Date(`${date}T18:00:00Z`);
}

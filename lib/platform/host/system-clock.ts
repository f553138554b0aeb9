import type { Clock } from "@/lib/core/clock";

/** The only place in lib/ that reads the wall clock. */
// eslint-disable-next-line no-restricted-syntax
export const systemClock: Clock = () => new Date();

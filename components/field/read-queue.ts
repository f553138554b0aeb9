"use client";

// Reads are kept on the phone before they are sent, so that a lost signal or a closed tab loses none.
import { useMemo, useSyncExternalStore } from "react";
import { daysBetween } from "@/lib/core/period";
import type { PhoneRead } from "@/lib/operations/field/phone-reads";

export interface QueuedRead extends PhoneRead {
  address: string;
  state: "waiting" | "saved" | "refused";
  problem?: string;
}

const MOST_AT_ONCE = 100;
const PATIENCE_MS = 20_000;
/** A saved read is remembered, so that a route which is opened with no signal still shows it. */
const DAYS_REMEMBERED = 10;

const keyOf = (slug: string) => `gallonage.reads.${slug}`;
const listeners = new Set<() => void>();
const stored = (slug: string) => localStorage.getItem(keyOf(slug)) ?? "[]";
const queueOf = (slug: string) => JSON.parse(stored(slug)) as QueuedRead[];

/** Starts from what is stored now, since another tab may have changed it. */
function change(slug: string, edit: (queue: QueuedRead[]) => QueuedRead[]): void {
  localStorage.setItem(keyOf(slug), JSON.stringify(edit(queueOf(slug))));
  listeners.forEach((listener) => listener());
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  addEventListener("storage", listener);
  return () => {
    listeners.delete(listener);
    removeEventListener("storage", listener);
  };
}

export function useReadQueue(slug: string): QueuedRead[] {
  const text = useSyncExternalStore(
    subscribe,
    () => stored(slug),
    () => "[]",
  );
  return useMemo(() => JSON.parse(text) as QueuedRead[], [text]);
}

const isSameMeterAndDay = (a: PhoneRead, b: PhoneRead) =>
  a.placementId === b.placementId && a.date === b.date;

/** A second reading of a meter on one day takes the place of the first, whether or not that was sent. */
export function queueRead(slug: string, read: PhoneRead & { address: string }): void {
  change(slug, (queue) => {
    const earlier = queue.find((other) => isSameMeterAndDay(other, read));
    const replaces = [
      ...new Set([...read.replaces, ...(earlier ? [...earlier.replaces, earlier.reading] : [])]),
    ].slice(-20);
    const isKept = (other: QueuedRead) =>
      other !== earlier &&
      !(other.state === "refused" && other.placementId === read.placementId) &&
      (other.state !== "saved" || daysBetween(other.date, read.date) <= DAYS_REMEMBERED);
    return [...queue.filter(isKept), { ...read, replaces, state: "waiting" }];
  });
}

export const forgetRead = (slug: string, read: QueuedRead) =>
  change(slug, (queue) => queue.filter((other) => !isSameMeterAndDay(other, read)));

export type Obstacle = "no_signal" | "signed_out";

/** Sends what waits. The office takes a read only once, so one whose answer was lost is simply sent again. */
export async function sendWaitingReads(slug: string): Promise<Obstacle | undefined> {
  const sent = queueOf(slug)
    .filter(({ state }) => state === "waiting")
    .slice(0, MOST_AT_ONCE);
  if (sent.length === 0) return undefined;
  try {
    const response = await fetch(`/staff/${slug}/reads/send`, {
      method: "POST",
      body: JSON.stringify(sent),
      redirect: "manual",
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    if (response.type === "opaqueredirect" || response.status === 404) return "signed_out";
    const { problems } = (await response.json()) as { problems: (string | null)[] };
    change(slug, (queue) =>
      queue.map((read) => {
        const problem =
          problems[
            sent.findIndex(
              (other) => isSameMeterAndDay(other, read) && other.reading === read.reading,
            )
          ];
        return problem === undefined
          ? read
          : problem === null
            ? { ...read, state: "saved" }
            : { ...read, state: "refused", problem };
      }),
    );
  } catch {
    return "no_signal";
  }
  return sendWaitingReads(slug);
}

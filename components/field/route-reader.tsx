"use client";

import { type FormEvent, useRef, useState } from "react";
import { Button, buttonClass } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { Disclosure } from "@/components/ui/layout";
import { mustExist } from "@/lib/core/invariant";
import { parseFigure, type Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import type { Stop } from "@/lib/operations/field/stops";
import { checkReading, type ReadDoubt } from "@/lib/rules/read-check";
import { queueRead, useReadQueue, type QueuedRead } from "./read-queue";

interface RouteReaderProps {
  slug: string;
  stops: Stop[];
  timeZone: string;
  /** Such as "gallons". */
  unit: string;
}

const figure = (text: Figure) => Number(text).toLocaleString("en-US", { maximumFractionDigits: 6 });
const day = (date: IsoDate) =>
  new Date(date).toLocaleDateString("en-US", { month: "short", day: "numeric", timeZone: "UTC" });

const QUESTIONS: Record<ReadDoubt, string> = {
  too_long: "That has more digits than this meter has dials.",
  backward: "That is lower than the last reading.",
  none_used: "The meter has not moved. Is it stuck, or is the place empty?",
  low: "That is much less than usual here.",
  high: "That is much more than usual here. Is the leak dial turning?",
};

const STATES = { waiting: "On this phone", saved: "Sent", refused: "Not saved" };

/** The phone's own read, unless the office has since been given another. */
function readOf(
  stop: Stop,
  queue: QueuedRead[],
): Pick<QueuedRead, "date" | "reading" | "state"> | undefined {
  const own = queue.findLast(
    ({ placementId, date, state }) =>
      placementId === stop.placementId && (state !== "saved" || date > stop.lastReadOn),
  );
  const isOverruled =
    own?.state === "saved" &&
    stop.taken &&
    stop.taken.date >= own.date &&
    !own.replaces.includes(stop.taken.reading);
  return own && !isOverruled ? own : stop.taken && { ...stop.taken, state: "saved" };
}

/** One meter at a time. The field stays in place, so that the phone's keypad stays up. */
export function RouteReader({ slug, stops, timeZone, unit }: RouteReaderProps) {
  const queue = useReadQueue(slug);
  const input = useRef<HTMLInputElement>(null);
  const [chosen, setChosen] = useState<number>();
  const [typed, setTyped] = useState("");
  const [question, setQuestion] = useState<string>();
  const [otherDay, setOtherDay] = useState("");
  const reads = stops.map((stop) => readOf(stop, queue));
  const isUnread = (at: number) => (reads[at]?.state ?? "refused") === "refused";
  const at =
    chosen ??
    Math.max(
      0,
      stops.findIndex((_, at) => isUnread(at)),
    );
  const [stop, read] = [mustExist(stops[at]), reads[at]];
  const left = stops.filter((_, at) => isUnread(at)).length;
  // The page may have been kept on the phone since another day.
  const dayRead = () =>
    otherDay || new Intl.DateTimeFormat("en-CA", { timeZone }).format(new Date());
  const reading = parseFigure(typed)?.match(/^\d.*/)?.[0];
  const { usage, doubt } = reading ? checkReading(stop, reading, dayRead()) : {};

  function goTo(index: number) {
    setChosen((index + stops.length) % stops.length);
    setTyped("");
    setQuestion(undefined);
    input.current?.focus({ preventScroll: true });
    // The keypad takes half of a phone's screen.
    input.current?.form?.scrollIntoView();
  }

  function goOn() {
    const order = stops.map((_, step) => (at + 1 + step) % stops.length).slice(0, -1);
    goTo(order.find(isUnread) ?? Math.min(at + 1, stops.length - 1));
  }

  function save(event: FormEvent) {
    event.preventDefault();
    if (!typed.trim()) return goOn();
    if (!reading || doubt === "too_long" || (doubt && !question)) {
      setQuestion(doubt ? QUESTIONS[doubt] : "Type the reading in digits.");
      input.current?.form?.scrollIntoView();
      return input.current?.select();
    }
    const { accountId, placementId, address, taken } = stop;
    const date = dayRead();
    queueRead(slug, {
      accountId,
      placementId,
      address,
      date,
      reading,
      replaces: taken?.date === date ? [taken.reading] : [],
    });
    goOn();
  }

  const isAsking = question && reading && doubt !== "too_long";
  return (
    <>
      <form onSubmit={save} className="space-y-3 rounded-2xl border bg-surface p-4">
        <div aria-live="polite">
          <p className="flex justify-between text-muted">
            <span>
              {at + 1} of {stops.length}
            </span>
            <span>{left === 0 ? "All are read" : `${left} to read`}</span>
          </p>
          <h2 className="text-xl font-semibold">{stop.address}</h2>
          <p>
            {[stop.name, stop.serial && `${stop.meterUse ?? ""} meter ${stop.serial}`.trim()]
              .filter(Boolean)
              .join(", ")}
          </p>
          {stop.note && (
            <p className="mt-2 rounded-lg bg-warn-tint px-3 py-2 font-medium">{stop.note}</p>
          )}
        </div>
        <div>
          <div className="flex flex-wrap justify-between gap-x-3">
            <label htmlFor="reading" className="font-medium">
              Reading
            </label>
            <span id="last-reading" className="text-muted">
              {figure(stop.lastReading)} on {day(stop.lastReadOn)}
            </span>
          </div>
          <input
            ref={input}
            id="reading"
            aria-describedby="last-reading"
            value={typed}
            placeholder={read?.reading}
            onChange={({ target }) => {
              setChosen(at);
              setTyped(target.value);
              setQuestion(undefined);
            }}
            inputMode="decimal"
            enterKeyHint="next"
            autoComplete="off"
            autoFocus
            className="block min-h-14 w-full rounded-lg border-2 border-edge bg-surface px-3 text-3xl font-semibold placeholder:text-muted"
          />
          <output className="block min-h-7 pt-1 text-lg font-medium">
            {usage && `${figure(usage)} ${unit} used`}
          </output>
        </div>
        {question && (
          <p role="alert" className="rounded-lg bg-warn-tint px-3 py-2">
            <strong className="font-semibold">{question}</strong>{" "}
            {isAsking && "Type over it, or keep it."}
          </p>
        )}
        <div className="grid grid-cols-4 gap-2 *:min-h-14 *:px-1">
          <Button type="button" look="secondary" onClick={() => goTo(at - 1)}>
            Back
          </Button>
          <Button type="button" look="secondary" onClick={() => goTo(at + 1)}>
            Skip
          </Button>
          <button className={`${buttonClass()} col-span-2`}>{isAsking ? "Keep it" : "Save"}</button>
        </div>
      </form>
      <Disclosure
        summary={
          otherDay ? `These were read on ${day(otherDay)}` : "Typing up another day’s sheet?"
        }
      >
        <TextField
          name="date"
          type="date"
          label="Day they were read"
          value={otherDay}
          onChange={({ target }) => setOtherDay(target.value)}
        />
      </Disclosure>
      <ol
        aria-label="Meters on this route"
        className="divide-y overflow-hidden rounded-2xl border bg-surface"
      >
        {stops.map(({ placementId, address, meterUse }, index) => (
          <li key={placementId}>
            <button
              type="button"
              aria-current={index === at || undefined}
              onClick={() => goTo(index)}
              className="flex min-h-12 w-full items-center justify-between gap-3 px-4 py-2 text-left aria-[current]:bg-brand-tint"
            >
              <span className="min-w-0">
                {address}
                {meterUse && ` (${meterUse})`}
              </span>
              {reads[index] && (
                <span className="shrink-0 text-right font-medium">
                  {figure(reads[index].reading)}
                  <span
                    className={`block text-sm font-normal ${reads[index].state === "refused" ? "text-danger" : "text-muted"}`}
                  >
                    {STATES[reads[index].state]}
                  </span>
                </span>
              )}
            </button>
          </li>
        ))}
      </ol>
    </>
  );
}

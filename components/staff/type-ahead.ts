// Keeps the keys that a clerk or a scanner sends while the next form is on its way, and types them into it.
import { useSyncExternalStore } from "react";

const LONGEST_WAIT_MS = 5000;
/** Someone who has stopped typing for this long has looked up. */
const PAUSE_MS = 1000;
const NAMED_KEYS = ["Enter", "Tab", "Backspace"];

let held: string[] = [];
let waiting: AbortController | undefined;

let wereDropped = false;
const watchers = new Set<() => void>();

export function setKeysDropped(is: boolean): void {
  wereDropped = is;
  watchers.forEach((tell) => tell());
}

function watch(tell: () => void) {
  watchers.add(tell);
  return () => void watchers.delete(tell);
}

/** Whether keys were thrown away because a question or an error came first. */
export const useKeysDropped = () =>
  useSyncExternalStore(
    watch,
    () => wereDropped,
    () => false,
  );

/** Gives each plain key to `take` before the page sees it. One that it takes goes no further. */
function intercept(signal: AbortSignal, take: (key: string) => boolean): void {
  function onKey(event: KeyboardEvent) {
    const { key, isTrusted, ctrlKey, metaKey, altKey } = event;
    const isPlain =
      isTrusted &&
      !ctrlKey &&
      !metaKey &&
      !altKey &&
      (key.length === 1 || NAMED_KEYS.includes(key));
    if (!isPlain || !take(key)) return;
    event.preventDefault();
    event.stopPropagation();
  }
  addEventListener("keydown", onKey, { capture: true, signal });
}

function type(key: string, field: HTMLInputElement | HTMLTextAreaElement): void {
  if (key === "Tab") {
    const controls = [
      ...(field.form?.querySelectorAll<HTMLElement>(
        "input:not([type=hidden]), select, textarea, button",
      ) ?? []),
    ];
    controls[controls.indexOf(field) + 1]?.focus();
  } else if (key === "Enter" && field instanceof HTMLInputElement) {
    const enter = new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true });
    if (field.dispatchEvent(enter)) field.form?.requestSubmit();
  } else {
    field.setRangeText(
      key === "Enter" ? "\n" : key,
      field.selectionStart ?? 0,
      field.selectionEnd ?? 0,
      "end",
    );
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }
}

/** While a question or an error has the focus, typing was meant for the next form, and its Tab and Enter must not answer. */
function guardQuestion(): void {
  const { signal } = (waiting = new AbortController());
  let typedAt = -Infinity;
  function drop() {
    typedAt = performance.now();
    setKeysDropped(true);
    return true;
  }
  if (held.splice(0).length > 0) drop();
  intercept(
    signal,
    (key) => (/^\w$/.test(key) || performance.now() - typedAt < PAUSE_MS) && drop(),
  );
  addEventListener("focusin", stopWaiting, { signal });
}

function stopWaiting(): void {
  waiting?.abort();
  waiting = undefined;
}

const isAsking = () => document.activeElement?.role === "alert";

function release(): void {
  stopWaiting();
  if (isAsking()) return guardQuestion();
  // An Enter may send the form, and the rest then wait again.
  for (let key; !waiting && (key = held.shift());) {
    const field = document.activeElement;
    const takesText = field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement;
    if (takesText && field.selectionStart !== null) type(key, field);
    else held = [];
  }
}

/** Holds every key until something else takes the focus. */
export function holdKeys(): void {
  stopWaiting();
  const { signal } = (waiting = new AbortController());
  const later = (work: () => void, ms = 0) => setTimeout(() => signal.aborted || work(), ms);
  intercept(signal, (key) => {
    if (key === "Backspace") held.pop();
    else held.push(key);
    return true;
  });
  // React gives a field the focus while it is still changing the page, which is too soon to type.
  addEventListener("focusin", () => (isAsking() ? release() : later(release)), { signal });
  function giveUp() {
    if (held.splice(0).length > 0) setKeysDropped(true);
    stopWaiting();
  }
  addEventListener("pointerdown", giveUp, { signal });
  later(giveUp, LONGEST_WAIT_MS);
}

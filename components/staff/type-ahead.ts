// Keeps the keys that a clerk or a scanner sends while the next form is on its way, and types them into it.

const LONGEST_WAIT_MS = 5000;

let held: string[] = [];
let waiting: AbortController | undefined;

function hold(event: KeyboardEvent): void {
  const { key, isTrusted, ctrlKey, metaKey, altKey } = event;
  if (
    !isTrusted ||
    ctrlKey ||
    metaKey ||
    altKey ||
    (key.length > 1 && key !== "Enter" && key !== "Backspace")
  )
    return;
  event.preventDefault();
  event.stopPropagation();
  if (key === "Backspace") held.pop();
  else held.push(key);
}

function type(key: string, field: HTMLInputElement | HTMLTextAreaElement): void {
  if (key === "Enter" && field instanceof HTMLInputElement) {
    const enter = new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true });
    if (field.dispatchEvent(enter)) field.form?.requestSubmit();
    return;
  }
  field.setRangeText(
    key === "Enter" ? "\n" : key,
    field.selectionStart ?? 0,
    field.selectionEnd ?? 0,
    "end",
  );
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

/** Keys are dropped if a question or an error has the focus, since they were not meant to answer it. */
function release(): void {
  waiting?.abort();
  waiting = undefined;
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
  waiting?.abort();
  const { signal } = (waiting = new AbortController());
  const later = (work: () => void, ms = 0) => setTimeout(() => signal.aborted || work(), ms);
  addEventListener("keydown", hold, { capture: true, signal });
  // React gives the focus while it is still changing the page.
  addEventListener("focusin", () => later(release), { signal });
  const giveUp = () => {
    held = [];
    release();
  };
  addEventListener("pointerdown", giveUp, { signal });
  later(giveUp, LONGEST_WAIT_MS);
}

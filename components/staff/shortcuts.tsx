"use client";

import { useEffect } from "react";
import { holdKeys } from "./type-ahead";

/** A slash is taken even from a field that is empty, since the pages for keying open in one. */
function isTyping({ target, key }: KeyboardEvent): boolean {
  if (target instanceof HTMLInputElement)
    return key !== "/" || target.value !== "" || target.type.startsWith("date");
  return target instanceof HTMLTextAreaElement || target instanceof HTMLSelectElement;
}

/** Works whatever on the page has the pressed key in its `aria-keyshortcuts`. Ctrl+K is the search's from inside any field. */
export function Shortcuts() {
  useEffect(() => {
    function work(event: KeyboardEvent) {
      const isHeld = event.ctrlKey || event.metaKey;
      const isSearch = isHeld && event.key === "k";
      if (!isSearch && (isHeld || event.altKey || event.repeat || isTyping(event))) return;
      const key = isSearch ? "/" : event.key.toUpperCase();
      const control = document.querySelector<HTMLElement>(
        `[aria-keyshortcuts~="${CSS.escape(key)}"]`,
      );
      if (!control) return;
      event.preventDefault();
      control.focus();
      if (control instanceof HTMLInputElement) return control.select();
      if (
        control.hasAttribute("data-opens-form") &&
        (control as HTMLAnchorElement).href !== location.href
      )
        holdKeys();
      control.click();
    }
    addEventListener("keydown", work);
    return () => removeEventListener("keydown", work);
  }, []);
  return null;
}

"use client";

import { type ReactNode, useRef } from "react";
import { TextField } from "@/components/ui/fields";

/** Narrows the menu inside it as its reader types. Enter opens the first that is left. */
export function TaskFinder({ children }: { children: ReactNode }) {
  const menu = useRef<HTMLDivElement>(null);
  const links = () => [...(menu.current?.querySelectorAll<HTMLElement>("a[data-task]") ?? [])];
  function narrow(typed: string) {
    const words = typed.toLowerCase().match(/\S+/g) ?? [];
    for (const link of links())
      link.hidden = !words.every((word) => link.textContent.toLowerCase().includes(word));
  }
  return (
    <>
      <div className="max-w-sm noscript:hidden">
        <TextField
          name="action"
          label="Find an action"
          autoComplete="off"
          autoFocus
          onChange={({ target }) => narrow(target.value)}
          onKeyDown={({ key, currentTarget }) => {
            if (key === "Enter" && currentTarget.value)
              links()
                .find((link) => !link.hidden)
                ?.click();
          }}
        />
      </div>
      <div ref={menu} className="gap-4 *:mb-4 sm:columns-2 xl:columns-3">
        {children}
      </div>
    </>
  );
}

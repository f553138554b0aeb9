"use client";

import { useState, type ReactNode } from "react";

/** Turns some choices off while a field beside them has a change that is not saved, since they would ignore it. */
export function UntilRetyped({ fields, children }: { fields: ReactNode; children: ReactNode }) {
  const [isRetyped, setRetyped] = useState(false);
  return (
    <>
      <div
        className="contents"
        onInput={({ currentTarget }) =>
          setRetyped(
            [...currentTarget.querySelectorAll("input")].some(
              ({ value, defaultValue }) => value !== defaultValue,
            ),
          )
        }
        onSubmit={() => setRetyped(false)}
      >
        {fields}
      </div>
      <fieldset disabled={isRetyped} className="contents">
        {children}
      </fieldset>
    </>
  );
}

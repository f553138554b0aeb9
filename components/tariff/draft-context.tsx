"use client";

import { createContext, use } from "react";
import { mustExist } from "@/lib/core/invariant";
import type { Fault } from "@/lib/rates/kinds/kind";
import type { WrittenTariff } from "@/lib/rates/tariff/parse";
import { CLASSES, METERED } from "@/lib/rates/terms/vocabulary";

export type Path = (string | number)[];

interface Editing {
  draft: WrittenTariff;
  faults: Fault[];
  /** Replaces what is at a path. Undefined removes it. */
  set(path: Path, value: unknown): void;
}

export const EditingContext = createContext<Editing | undefined>(undefined);

export const VERSION: Path = ["versions", 0];

export function at(data: unknown, path: Path): unknown {
  return path.reduce((inner, key) => (inner as Record<string, unknown> | undefined)?.[key], data);
}

export function withValue(data: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const inner = withValue(at(data, [key]), rest, value);
  if (Array.isArray(data))
    return inner === undefined
      ? data.toSpliced(Number(key), 1)
      : data.toSpliced(Number(key), 1, inner);
  const entries = Object.entries({ ...(data as object), [key]: inner });
  return Object.fromEntries(entries.filter(([, kept]) => kept !== undefined));
}

export function useEditing() {
  const editing = mustExist(use(EditingContext));
  return { ...editing, version: mustExist(editing.draft.versions[0]) };
}

/** One place in the draft: what is there, how to change it, and what is wrong with it. */
export function usePlace<T>(path: Path) {
  const { draft, faults, set } = useEditing();
  const id = path.join(".");
  return {
    id,
    value: at(draft, path) as T | undefined,
    change: (value: T | undefined) => set(path, value),
    fault: faults.find((fault) => fault.path.join(".") === id)?.message,
  };
}

/** What a table or a condition can go by: each attribute's name, and its values. */
export function useChoices(): Record<string, { label: string; values: readonly string[] }> {
  const { draft, version } = useEditing();
  const own = Object.entries(draft.attributes ?? {}).map(
    ([name, { label, values = ["no", "yes"] }]) =>
      [name, { label: label?.en ?? name, values }] as const,
  );
  return {
    meter_size: { label: "Meter size", values: version.meter_sizes ?? [] },
    class: { label: "Type of customer", values: draft.classes ?? CLASSES },
    [METERED]: { label: "Has a meter", values: ["yes", "no"] },
    ...Object.fromEntries(own.filter(([, { values }]) => values.length > 0)),
  };
}

export function freshId(stem: string, taken: string[]): string {
  const ids = Array.from({ length: taken.length + 1 }, (_, nth) =>
    nth === 0 ? stem : `${stem}_${nth + 1}`,
  );
  return mustExist(ids.find((id) => !taken.includes(id)));
}

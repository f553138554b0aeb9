import "server-only";
import { notFound } from "next/navigation";
import { NotFound } from "@/lib/core/refusal";
import type { Query } from "@/lib/core/urls";

/** A page's query string, with the last of any repeated name. */
export async function queryOf(
  searchParams: Promise<Record<string, string | string[] | undefined>>,
): Promise<Query> {
  const entries = Object.entries(await searchParams);
  return Object.fromEntries(entries.map(([name, value]) => [name, [value].flat().at(-1)]));
}

export function idFrom(param: string): number {
  return /^[1-9]\d{0,14}$/.test(param) ? Number(param) : notFound();
}

export function or404<T>(load: () => T): T {
  try {
    return load();
  } catch (error) {
    if (error instanceof NotFound) notFound();
    throw error;
  }
}

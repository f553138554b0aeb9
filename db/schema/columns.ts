// Dates are `2026-03-05` text, money is integer cents, and quantities are decimal text.
import { integer, text } from "drizzle-orm/sqlite-core";

export const id = () => integer().primaryKey();
export const flag = () => integer({ mode: "boolean" }).notNull().default(false);
export const instant = () => integer({ mode: "timestamp_ms" });
export const json = <T>() => text({ mode: "json" }).$type<T>();

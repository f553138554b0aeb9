import { z } from "zod";
import type { Query } from "@/lib/core/urls";
import type { Filter } from "./sheet";

const PAGE_SIZE = 25;

const count = z.coerce.number().int().min(1).max(1e9);

/** An address may be typed or out of date, so whatever makes no sense in it is left out. */
const schema = z.object({
  search: z.string().trim().max(200).optional().catch(undefined),
  view: z.string().optional(),
  sort: z.string().optional(),
  order: z.string().optional(),
  page: count.catch(1),
  from: z.iso.date().optional().catch(undefined),
  to: z.iso.date().optional().catch(undefined),
  id: count.optional().catch(undefined),
});

export function filterFrom(query: Query) {
  const { order, page, ...filter } = schema.parse(query);
  return {
    ...filter,
    descending: order === "down",
    page: { number: page, size: PAGE_SIZE },
  } satisfies Filter;
}

import { notFound } from "next/navigation";
import type { Office } from "@/lib/platform/office/office";
import { routesToRead } from "@/lib/records/meters/route-order";

/** The route that an address names: by its id, or `none` for the meters that are on none. */
export const routeAsked = (office: Office, asked: string) =>
  routesToRead(office).find(({ id }) => String(id ?? "none") === asked) ?? notFound();

import type { z } from "zod";
import { refuseOtherSites } from "./client";

/** The body that one of our own pages has posted, or nothing if it is not what the schema asks for. */
export async function jsonOf<T>(request: Request, schema: z.ZodType<T>): Promise<T | undefined> {
  refuseOtherSites(request);
  return schema.safeParse(await request.json().catch(() => undefined)).data;
}

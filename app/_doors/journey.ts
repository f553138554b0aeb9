import "server-only";
import { z } from "zod";
import { officeOfJourney, readJourney } from "@/lib/records/auth/journey";
import { queryOf } from "./params";
import { visitorHost } from "./public";

/** The hidden fields that carry a journey through a form. `readJourney` checks them. */
export const journeyFields = { next: z.string().optional(), utility: z.string().optional() };

/** For a page on the way to another: where its visitor is going, and at which utility. */
export async function journeyOf(searchParams: Parameters<typeof queryOf>[0]) {
  const [host, query] = [await visitorHost(), await queryOf(searchParams)];
  const journey = readJourney(host, query);
  return { host, query, journey, office: officeOfJourney(host, journey) };
}

// What the fields of components/requests/request-fields.tsx accept.
import { z } from "zod";
import { PLAN_LENGTHS } from "@/lib/operations/collections/offer-plan";
import type { NewRequest } from "@/lib/operations/requests/requests";
import { ASKS, REQUEST_KINDS, REQUESTS, type Ask } from "@/lib/rules/requests";
import * as field from "./resident-fields";

const chosen = (pattern: RegExp) =>
  z.string(field.say("choose")).regex(pattern, field.say("choose"));

const ANSWERS: Record<(typeof ASKS)[Ask], z.ZodType<string>> = {
  day: field.date,
  name: field.text("theirName"),
  address: field.text("mailingAddress"),
  note: field.note,
  size: chosen(/^[\d/-]{1,8}$/),
  bill: chosen(/^\d{1,15}$/),
  months: chosen(new RegExp(`^(${PLAN_LENGTHS.join("|")})$`)),
  yes_no: chosen(/^(yes|no)$/),
  confirm: field.checked("confirm"),
};

export const requestForm: z.ZodType<NewRequest> = z
  .looseObject({ kind: z.enum(REQUEST_KINDS, field.say("stale")), key: field.token })
  .transform(({ kind, key, ...typed }) => {
    const shape = Object.fromEntries(REQUESTS[kind].asks.map((ask) => [ask, ANSWERS[ASKS[ask]]]));
    return { kind, key, details: z.object(shape).parse(typed) };
  });

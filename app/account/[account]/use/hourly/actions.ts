"use server";

import { z } from "zod";
import { getWords } from "@/app/_doors/language";
import { holderAction } from "@/app/_doors/resident";
import * as field from "@/app/_doors/resident-fields";
import { chooseWatches, explainLeak } from "@/lib/operations/hourly/watches";

const day = field.optional(z.iso.date(field.say("awayDays")));

export const chooseWatchesAction = holderAction(
  "choose use alerts",
  z.object({
    billLimitCents: field.optional(field.cents),
    normalFlow: field.optional(
      z.coerce
        .number(field.say("normalFlow"))
        .min(0, field.say("normalFlow"))
        .max(10_000, field.say("normalFlow")),
    ),
    awayFrom: day,
    awayTo: day,
  }),
  ({ office, account }, { billLimitCents = null, normalFlow, awayFrom = null, awayTo = null }) => {
    chooseWatches(office, account, {
      billLimitCents,
      normalFlow: normalFlow || null,
      awayFrom,
      awayTo,
    });
    return { afterward: async () => ({ message: (await getWords()).t("settings.saved") }) };
  },
);

export const explainLeakAction = holderAction(
  "explain a leak",
  z.object({ alert: field.id }),
  ({ office, account }, { alert }) => {
    explainLeak(office, account, alert);
    return {};
  },
);

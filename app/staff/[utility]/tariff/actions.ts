"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { mustExist } from "@/lib/core/invariant";
import { toDollars } from "@/lib/core/numbers";
import { orNotFound, Refusal, Refusals } from "@/lib/core/refusal";
import { staffPath } from "@/lib/core/urls";
import { publishTariffDraft, withdrawVersion } from "@/lib/operations/rate-changes/publish";
import {
  borrowed,
  currentTariffDraft,
  discardTariffDraft,
  parseTariffDraft,
  startingTariff,
  startTariffDraft,
  withVersion,
  writtenTariff,
} from "@/lib/operations/rate-changes/tariff-drafts";
import { enqueue, unfinishedJob } from "@/lib/platform/jobs/queue";
import { resolveTariffNote } from "@/lib/platform/office/manage";
import type { Office } from "@/lib/platform/office/office";
import { calculate } from "@/lib/rates/calculators/adjustments";
import { checkTariff } from "@/lib/rates/tariff/check";

export const resolveTariffNoteAction = staffAction(
  "resolve tariff note",
  "configure",
  z.object({
    effective: z.string(),
    noteId: z.string(),
    figure: field.optional(field.cents("the correct figure").transform(toDollars)),
    resolution: field.text("how you know"),
  }),
  (office, resolution) => {
    resolveTariffNote(office, resolution);
    return {};
  },
);

const draftPath = (office: Office, ...rest: string[]) =>
  staffPath(office, "tariff", "draft", ...rest);

export const startTariffDraftAction = staffAction(
  "start tariff draft",
  "configure",
  z.object({ from: field.text("where to start") }),
  (office, { from }) => {
    const own = writtenTariff(office);
    const isVersion = own.versions.some(({ effective }) => effective === from);
    startTariffDraft(
      office,
      isVersion ? withVersion(office, from) : borrowed(own, startingTariff(from, own.name)),
    );
    return { goTo: draftPath(office) };
  },
);

export const discardTariffDraftAction = staffAction(
  "discard tariff draft",
  "configure",
  z.object({}),
  (office) => {
    discardTariffDraft(office);
    return { goTo: staffPath(office, "tariff") };
  },
);

export const previewTariffImpactAction = staffAction(
  "preview tariff impact",
  "configure",
  z.object({}),
  (office) => {
    if (!unfinishedJob(office, "impact")) enqueue(office, "impact", 0);
    return {};
  },
);

export const publishTariffDraftAction = staffAction(
  "publish tariff",
  "configure",
  z.object({
    revision: z.string(),
    effective: field.date("the day it takes effect"),
    docket: field.optional(field.text("the docket")),
    endsOn: field.optional(field.date("its last day")),
    accepted: field.checkbox,
  }),
  (office, { revision, accepted, ...publication }) => {
    const draft = currentTariffDraft(office, revision);
    const { tariff, version } = parseTariffDraft(draft);
    if (!accepted && checkTariff(tariff, version).length > 0)
      throw new Refusal("Confirm that you have read what the check found.", "accepted");
    if (draft.endsOn && !publication.endsOn)
      throw new Refusal("A temporary rate needs its last day.", "endsOn");
    publishTariffDraft(office, draft, publication);
    return { goTo: staffPath(office, "tariff") };
  },
);

export const withdrawTariffVersionAction = staffAction(
  "withdraw tariff version",
  "configure",
  z.object({ effective: z.iso.date() }),
  (office, { effective }) => {
    withdrawVersion(office, effective);
    return {};
  },
);

export const startTariffDraftFromClauseAction = staffAction(
  "draft from calculator",
  "configure",
  z
    .object({ clause: z.string(), endsOn: field.optional(field.date("its last day")) })
    .catchall(z.string().optional()),
  (office, typed) => {
    const clause = orNotFound(office.version.clauses.find(({ kind }) => kind === typed.clause));
    if (clause.kind === "temporary_rate" && !typed.endsOn)
      throw new Refusal("A temporary rate needs its last day.", "endsOn");
    const from = withVersion(office, office.version.effective);
    const { version, working, errors } = calculate(mustExist(from.versions[0]), clause, typed);
    if (!version) throw new Refusals(errors.map(({ message }) => new Refusal(message)));
    startTariffDraft(office, { ...from, versions: [version] }, { working, endsOn: typed.endsOn });
    return { goTo: draftPath(office, "review") };
  },
);

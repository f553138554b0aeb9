import { z } from "zod";
import { jsonOf } from "@/app/_doors/json";
import { officeFor } from "@/app/_doors/staff";
import { Refusal } from "@/lib/core/refusal";
import { saveTariffDraft } from "@/lib/operations/rate-changes/tariff-drafts";
import { audited } from "@/lib/platform/host/host";
import type { WrittenTariff } from "@/lib/rates/tariff/parse";

/** Only the outline that the editor needs in order to open it again. The rest is checked on publishing. */
const outline = z.looseObject({
  versions: z.tuple([
    z.looseObject({
      meter_sizes: z.array(z.string()),
      charges: z.array(z.looseObject({ id: z.string() })),
    }),
  ]),
});

const saved = z.object({
  revision: z.string(),
  content: z.custom<WrittenTariff>((content) => outline.safeParse(content).success),
});

export async function POST(
  request: Request,
  { params }: RouteContext<"/staff/[utility]/tariff/draft/save">,
) {
  const office = await officeFor("configure", params);
  const sent = await jsonOf(request, saved);
  if (!sent)
    return Response.json(
      { problem: "The draft could not be read. Reload the page." },
      { status: 400 },
    );
  try {
    const save = () => saveTariffDraft(office, sent.revision, sent.content);
    return Response.json({ revision: audited(office, "save tariff draft", {}, save, true) });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return Response.json({ problem: error.message }, { status: 409 });
  }
}

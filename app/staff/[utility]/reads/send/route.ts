import { z } from "zod";
import * as field from "@/app/_doors/staff-fields";
import { jsonOf } from "@/app/_doors/json";
import { officeFor } from "@/app/_doors/staff";
import { takePhoneRead } from "@/lib/operations/field/phone-reads";
import { audited } from "@/lib/platform/host/host";

const figure = z.string().regex(/^\d{1,20}(\.\d{1,10})?$/);
const read = z.object({
  accountId: field.id,
  placementId: field.id,
  date: z.iso.date(),
  reading: field.quantity("the reading"),
  replaces: z.array(figure).max(20),
});

/** Takes the reads that a phone has kept. One that is refused holds up none of the others. */
export async function POST(
  request: Request,
  { params }: RouteContext<"/staff/[utility]/reads/send">,
) {
  const office = await officeFor("read_meters", params);
  const sent = await jsonOf(request, z.array(z.unknown()).max(100));
  if (!sent) return new Response("Send a list of up to 100 reads.", { status: 400 });
  const parsed = sent.map((one) => read.safeParse(one));
  const problems = audited(
    office,
    "enter reads",
    { reads: parsed.flatMap(({ data }) => data ?? []) },
    () =>
      parsed.map(({ data, error }) =>
        data ? takePhoneRead(office, data) : (error.issues[0]?.message ?? ""),
      ),
  );
  return Response.json({ problems });
}

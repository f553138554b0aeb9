import { redirect } from "next/navigation";
import { officeFor } from "@/app/_doors/staff";
import { Refusal } from "@/lib/core/refusal";
import { staffPath, withQuery } from "@/lib/core/urls";
import { finishMailSignIn } from "@/lib/output/channels/email/set-up";
import { seal } from "@/lib/platform/host/sealing";

/** Where Microsoft or Google sends the browser back. The `state` in its query ties it to the form that began it. */
export async function GET(
  request: Request,
  { params }: RouteContext<"/staff/[utility]/settings/mail/signed-in">,
) {
  const office = await officeFor("configure", params);
  const problem = await finishMailSignIn(
    office,
    Object.fromEntries(new URL(request.url).searchParams),
  ).then(
    () => undefined,
    (error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      return seal("message", error.message);
    },
  );
  redirect(withQuery(staffPath(office, "settings", "mail"), { problem }));
}

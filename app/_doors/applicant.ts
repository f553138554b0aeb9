// The door for applicants, who have no sign-in. The secret in the address is their key.
import { notFound } from "next/navigation";
import { z } from "zod";
import * as field from "@/app/_doors/resident-fields";
import { orNotFound } from "@/lib/core/refusal";
import { findApplication, type Application } from "@/lib/operations/applications/applications";
import type { Office } from "@/lib/platform/office/office";
import type { Done } from "./form-action";
import { publicAction, publicOffice } from "./public";

export async function ownApplication(params: Promise<{ utility: string; token: string }>) {
  const office = await publicOffice(params);
  const application = findApplication(office, (await params).token) ?? notFound();
  return { office, application, subject: { applicationId: application.id } };
}

export function applicantAction<Input>(
  name: string,
  schema: z.ZodType<Input>,
  work: (office: Office, application: Application, input: Input) => Done,
) {
  return publicAction(name, z.object({ token: field.token }).and(schema), (office, input) =>
    work(office, orNotFound(findApplication(office, input.token)), input),
  );
}

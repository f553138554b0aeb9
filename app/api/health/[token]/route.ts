import { notFound } from "next/navigation";
import { visitorHost } from "@/app/_doors/public";
import { storedValue } from "@/lib/platform/host/stored-values";
import { hashOf } from "@/lib/records/auth/links";
import { failingChecks } from "@/lib/system/health/checks";

/** For an outside monitor, which can raise the alarm when the server cannot. It answers 503 while any check fails. */
export async function GET(_request: Request, { params }: RouteContext<"/api/health/[token]">) {
  const host = await visitorHost();
  if (hashOf((await params).token) !== hashOf(storedValue(host, "monitorToken") ?? "")) notFound();
  const failing = failingChecks(host).map(({ name }) => name);
  return Response.json(
    { status: failing.length > 0 ? "failing" : "ok", failing },
    { status: failing.length > 0 ? 503 : 200 },
  );
}

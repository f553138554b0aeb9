import { unstable_rethrow } from "next/navigation";
import { visitorHost } from "@/app/_doors/public";
import { logError } from "@/lib/platform/host/log";
import { countUtilities } from "@/lib/platform/office/office";

/** For a monitor or a load balancer: the server answers, and can read its database. */
export async function GET() {
  try {
    countUtilities(await visitorHost());
    return Response.json({ status: "ok" });
  } catch (error) {
    unstable_rethrow(error);
    logError(error, "health check");
    return Response.json({ status: "failing" }, { status: 503 });
  }
}

import { officeFor } from "@/app/_doors/staff";

/** Any request keeps a session from going idle. This is the one that typing makes. */
export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/still-here">,
) {
  await officeFor("view", params);
  return new Response(null, { status: 204, headers: { "Cache-Control": "no-store" } });
}

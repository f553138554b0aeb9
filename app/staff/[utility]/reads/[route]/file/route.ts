import { download } from "@/app/_doors/downloads";
import { officeFor } from "@/app/_doors/staff";
import { backWithProblem } from "@/app/_doors/uploads";
import { Refusal } from "@/lib/core/refusal";
import { staffPath } from "@/lib/core/urls";
import { routeFile } from "@/lib/output/reports/route-file";
import { layoutNamed } from "@/lib/output/reports/route-layout";
import { routeAsked } from "../asked-route";

/** The file for a handheld: of one route, or of `all`. */
export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/reads/[route]/file">,
) {
  const office = await officeFor("view", params);
  const asked = (await params).route;
  const route = asked === "all" ? undefined : routeAsked(office, asked);
  const layout = layoutNamed(office, "saved");
  try {
    return download(`route-${route?.name ?? "all"}`, "columns" in layout ? "csv" : "txt", [
      await routeFile(office, layout, route?.id),
    ]);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return backWithProblem(staffPath(office, "reads", "handheld"), error);
  }
}

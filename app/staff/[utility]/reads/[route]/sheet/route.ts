import { download } from "@/app/_doors/downloads";
import { officeFor } from "@/app/_doors/staff";
import { allStopsOf } from "@/lib/operations/field/stops";
import { routeSheetPdf } from "@/lib/output/print/field-lists";
import { accountsToRead } from "@/lib/records/meters/route-order";
import { routeAsked } from "../asked-route";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/reads/[route]/sheet">,
) {
  const office = await officeFor("view", params);
  const { id, name } = routeAsked(office, (await params).route);
  const stops = await allStopsOf(office, accountsToRead(office, id));
  return download(`route-sheet-${name}`, "pdf", [routeSheetPdf(office, name, stops)]);
}

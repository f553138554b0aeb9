import { downloadPaper } from "@/app/_doors/downloads";
import { officeFor } from "@/app/_doors/staff";
import { allStopsOf } from "@/lib/operations/field/stops";
import { accountsToRead } from "@/lib/records/meters/route-order";
import { routeAsked } from "../asked-route";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/staff/[utility]/reads/[route]/sheet">,
) {
  const office = await officeFor("view", params);
  const { id, name } = routeAsked(office, (await params).route);
  const stops = await allStopsOf(office, accountsToRead(office, id));
  return downloadPaper(`route-sheet-${name}`, office, "routeSheet", name, stops);
}

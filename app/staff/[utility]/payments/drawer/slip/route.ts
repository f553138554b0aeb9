import { downloadPaper } from "@/app/_doors/downloads";
import { officeFor } from "@/app/_doors/staff";
import { counterPaymentsOn } from "@/lib/operations/payments/counter/batches";
import { cashTakenOn, drawerCountsOf, overCents } from "@/lib/operations/payments/counter/drawer";
import { filterFrom } from "@/lib/platform/sheets/filter";

export async function GET(
  request: Request,
  { params }: RouteContext<"/staff/[utility]/payments/drawer/slip">,
) {
  const office = await officeFor("collect", params);
  const { to: date = office.today } = filterFrom(
    Object.fromEntries(new URL(request.url).searchParams),
  );
  const [count] = drawerCountsOf(office, 1, date);
  const slip = {
    what: "Counter",
    date,
    cashOverCents: count && count.takenCents === cashTakenOn(office, date) ? overCents(count) : 0,
  };
  return downloadPaper(
    `deposit-slip-${date}`,
    office,
    "depositSlip",
    slip,
    counterPaymentsOn(office, date),
  );
}

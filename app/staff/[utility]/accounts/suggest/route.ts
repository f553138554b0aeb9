import { officeFor } from "@/app/_doors/staff";
import { filterFrom } from "@/lib/platform/sheets/filter";
import { accountsNumbered } from "@/lib/records/accounts/exact";
import { suggestAccounts, suggestionOf } from "@/lib/records/accounts/search";

/** With `by=number`, only the accounts that the text is the number of. */
export async function GET(
  request: Request,
  { params }: RouteContext<"/staff/[utility]/accounts/suggest">,
) {
  const office = await officeFor("view", params);
  const query = Object.fromEntries(new URL(request.url).searchParams);
  const { search = "" } = filterFrom(query);
  const found =
    query.by === "number"
      ? accountsNumbered(office, search).map((account) => suggestionOf(office, account))
      : suggestAccounts(office, search);
  return Response.json(found, { headers: { "Cache-Control": "private, no-store" } });
}

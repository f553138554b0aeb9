import { officeFor } from "@/app/_doors/staff";
import { seeOther } from "@/app/_doors/uploads";
import { staffPath, withQuery } from "@/lib/core/urls";
import { filterFrom } from "@/lib/platform/sheets/filter";
import { exactMatches } from "@/lib/records/accounts/exact";
import { suggestAccounts } from "@/lib/records/accounts/search";

/** Opens the one account that a search can mean, or else lists them. */
export async function GET(
  request: Request,
  { params }: RouteContext<"/staff/[utility]/accounts/find">,
) {
  const office = await officeFor("view", params);
  const { search = "" } = filterFrom(Object.fromEntries(new URL(request.url).searchParams));
  const exact = exactMatches(office, search);
  const [only, another] = exact.length > 0 ? exact : suggestAccounts(office, search);
  return seeOther(
    only && !another
      ? staffPath(office, "accounts", only.id)
      : withQuery(staffPath(office, "accounts"), { search }),
  );
}

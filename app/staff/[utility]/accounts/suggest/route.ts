import { officeFor } from "@/app/_doors/staff";
import { flagsOf } from "@/lib/output/wording/at-a-glance";
import { filterFrom } from "@/lib/platform/sheets/filter";
import { accountsNumbered } from "@/lib/records/accounts/exact";
import { suggestAccounts, suggestionOf } from "@/lib/records/accounts/search";
import { standingOf } from "@/lib/records/standing/standing";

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
      ? accountsNumbered(office, search).map((account) => ({
          ...suggestionOf(office, account),
          flags: flagsOf(office, account, standingOf(office, account)).flatMap(({ tone, label }) =>
            tone === "plain" ? [] : label,
          ),
        }))
      : suggestAccounts(office, search);
  return Response.json(found, { headers: { "Cache-Control": "private, no-store" } });
}

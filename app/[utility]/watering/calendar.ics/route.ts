import { download } from "@/app/_doors/downloads";
import { publicOffice } from "@/app/_doors/public";
import { placeIn } from "@/components/advisories/watering-page";
import { wateringFeed } from "@/lib/operations/advisories/calendar-feed";
import { currentRationings } from "@/lib/operations/advisories/rationing";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import { wateringOn } from "@/lib/rules/watering";

export async function GET(
  request: Request,
  { params }: RouteContext<"/[utility]/watering/calendar.ics">,
) {
  const office = await publicOffice(params);
  const query = Object.fromEntries(new URL(request.url).searchParams);
  const place = placeIn(query);
  if (
    currentRationings(office).some(
      ({ rule, startsOn }) => wateringOn(rule, place, startsOn) === "unknown",
    )
  ) {
    return new Response(
      "Give a house number as ?house=214, or for alternate days a side as ?side=north.",
      { status: 400 },
    );
  }
  const words = wordsIn(query.language === "es" ? "es" : "en", office.utility.tariff);
  return download("watering", "ics", [wateringFeed(office, words, place)]);
}

import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { KeepRoute } from "@/components/field/kept-routes";
import { RouteReader } from "@/components/field/route-reader";
import { Row } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { staffPath } from "@/lib/core/urls";
import { allStopsOf } from "@/lib/operations/field/stops";
import { english } from "@/lib/platform/i18n/catalogs";
import { filterFrom } from "@/lib/platform/sheets/filter";
import { accountsToRead } from "@/lib/records/meters/route-order";
import { routeAsked } from "./asked-route";

export const metadata = { title: "Read a route" };

/** More than a day's walk, and few enough for a phone. */
const ACCOUNTS_A_PAGE = 400;

export default async function RoutePage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/reads/[route]">) {
  const office = await officeFor("read_meters", params);
  const route = routeAsked(office, (await params).route);
  const { slug, tariff } = office.utility;
  const pages = Math.ceil(route.stops / ACCOUNTS_A_PAGE);
  const page = Math.min(pages, filterFrom(await queryOf(searchParams)).page.number);
  const accounts = accountsToRead(office, route.id).slice(
    (page - 1) * ACCOUNTS_A_PAGE,
    page * ACCOUNTS_A_PAGE,
  );
  return (
    <div className="mx-auto max-w-xl space-y-3">
      <h1 className="text-xl font-semibold">
        {route.id ? `Route ${route.name}` : route.name}
        {pages > 1 && `, part ${page} of ${pages}`}
      </h1>
      <noscript>
        <Notice tone="warn">
          This page needs JavaScript. Without it, enter each read on its account.
        </Notice>
      </noscript>
      <KeepRoute key={page} scope={`${staffPath(office, "reads")}/`} />
      <RouteReader
        key={`part ${page}`}
        slug={slug}
        stops={await allStopsOf(office, accounts)}
        timeZone={tariff.time_zone}
        unit={english.t(`line.units.${tariff.unit}`)}
      />
      <Row>
        {page > 1 && <MoreLink href={`?page=${page - 1}`}>Previous part</MoreLink>}
        {page < pages && <MoreLink href={`?page=${page + 1}`}>Next part</MoreLink>}
      </Row>
    </div>
  );
}

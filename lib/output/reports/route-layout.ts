// The layout of a handheld's route file, written as a list of fields that staff can edit.
import { Refusal } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import { parseSpan } from "@/lib/platform/tables/layouts";

export const ROUTE_FIELDS = {
  account: "The account’s number",
  meter: "The meter’s serial",
  route: "The route’s name",
  sequence: "Its place on the route",
  name: "The customer",
  address: "The service address",
  location: "A number for the address, which stays when the customer moves",
  service_point: "A number for the meter’s place there, which stays through a swap",
  meter_use: "main, irrigation or deduct",
  size: "The meter’s size, such as 5/8",
  dials: "Digits on the register",
  multiplier: "The multiplier",
  last_read_date: "The day of the last read, as 2026-03-05",
  last_reading: "The last reading",
  low: "The lowest likely reading",
  high: "The highest likely reading",
  note: "The note for the meter reader",
};

export type RouteField = keyof typeof ROUTE_FIELDS;

/** A field's value or, in quotes, the same text on every row. */
type Source = { field: RouteField } | { constant: string };

export type RouteLayout =
  | { columns: (Source & { heading: string })[] }
  | { spans: (Source & { from: number; to: number })[] };

/** Starting points, from the vendors' published descriptions. Neither has been loaded into the vendor's own program. */
export const ROUTE_LAYOUTS = {
  csv: Object.keys(ROUTE_FIELDS).join(", "),
  beacon: `account=Account_ID, name=Account_Full_Name, location=Location_ID, address=Location_Address_Line1, service_point=Service_Point_ID, "W"=Service_Point_Type, route=Service_Point_Route, sequence=Read_Sequence, meter=Meter_ID, meter=Meter_SN`,
  sensus: `address=1-20, account=29-43, note=44-58, address=59-78, name=79-103, last_reading=105-114, low=115-124, high=125-134, meter=146-155`,
};

const MOST_FIELDS = 100;
const refuse = (why: string) => new Refusal(why, "layout");
const isField = (name: string): name is RouteField => Object.hasOwn(ROUTE_FIELDS, name);

function sourceIn(name: string): Source {
  const [, constant] = /^"(.*)"$/.exec(name) ?? [];
  if (constant !== undefined) return { constant };
  const field = name.toLowerCase();
  if (isField(field)) return { field };
  throw refuse(
    `"${name}" is not a field of a route file. The fields are ${Object.keys(ROUTE_FIELDS).join(", ")}. ` +
      `The named layouts are ${Object.keys(ROUTE_LAYOUTS).join(", ")} and saved.`,
  );
}

/** Items are `field` or `field=Heading` for a CSV, or all `field=1-12` for fixed positions. */
export function parseRouteLayout(written: string): RouteLayout {
  const items = (written.match(/(?:"[^"\r\n]*"|[^,\r\n])+/g) ?? [])
    .map((item) => item.trim())
    .filter(Boolean)
    .map((item) => {
      const [, name = item, place = ""] = /^("[^"]*"|[^=]*?)\s*=\s*(.*)$/.exec(item) ?? [];
      return { item, name, place, source: sourceIn(name), isPositioned: /^[\d\s–-]+$/.test(place) };
    });
  if (items.length === 0 || items.length > MOST_FIELDS)
    throw refuse(`Name from 1 to ${MOST_FIELDS} fields.`);
  if (!items.some(({ isPositioned }) => isPositioned))
    return {
      columns: items.map(({ source, name, place }) => ({ ...source, heading: place || name })),
    };
  const spans = items
    .map(({ item, name, place, source }) => {
      const span = parseSpan(name, place);
      if (!span) throw refuse(`"${item}" needs its positions, first to last, as in account=1-12.`);
      return { ...source, ...span };
    })
    .sort((a, b) => a.from - b.from);
  for (const [at, span] of spans.entries()) {
    const next = spans[at + 1];
    if (next && next.from <= span.to)
      throw refuse(`${span.name} and ${next.name} both have position ${next.from}.`);
  }
  return { spans };
}

/** A layout by its name, or written out. */
export function layoutNamed({ utility }: Office, name = "csv"): RouteLayout {
  const named = { ...ROUTE_LAYOUTS, saved: utility.settings.routeLayout ?? ROUTE_LAYOUTS.csv };
  return parseRouteLayout(Object.entries(named).find(([known]) => known === name)?.[1] ?? name);
}

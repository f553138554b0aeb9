// The meters to be read, in route order, for a handheld.
import { addMonths, later } from "@/lib/core/calendar";
import { Refusal } from "@/lib/core/refusal";
import { stopsOf, type Stop } from "@/lib/operations/field/stops";
import type { Office } from "@/lib/platform/office/office";
import { toCsv } from "@/lib/platform/tables/csv";
import { accountsToRead } from "@/lib/records/meters/route-order";
import { readingLimits } from "@/lib/rules/read-check";
import type { RouteField, RouteLayout } from "./route-layout";

function valuesOf(office: Office, stop: Stop): Record<RouteField, string> {
  const last = stop.taken
    ? { ...stop, lastReading: stop.taken.reading, lastReadOn: stop.taken.date }
    : stop;
  // A file may be made days ahead, so its limits are for a whole period at least.
  const { low, high } = readingLimits(
    last,
    later(office.today, addMonths(last.lastReadOn, office.utility.tariff.billing_months)),
  );
  const shown = (reading: number) => String(stop.dials ? reading % 10 ** stop.dials : reading);
  return {
    account: stop.number,
    meter: stop.serial ?? "",
    route: stop.route ?? "",
    sequence: String(stop.sequence ?? ""),
    name: stop.name,
    address: stop.address,
    location: String(stop.locationId),
    service_point: String(stop.position + 1),
    meter_use: stop.meterUse ?? "main",
    size: stop.size,
    dials: String(stop.dials ?? ""),
    multiplier: stop.multiplier,
    last_read_date: last.lastReadOn,
    last_reading: last.lastReading,
    low: shown(low),
    high: shown(high),
    note: stop.note,
  };
}

/** Words may be cut to fit. Anything else would then mean something else. */
const MAY_BE_CUT: RouteField[] = ["name", "address", "note"];
const FIGURES: RouteField[] = ["sequence", "dials", "multiplier", "last_reading", "low", "high"];

/** A handheld counts bytes, so each character must be one. */
const asAscii = (text: string) =>
  text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[‘’]/g, "'")
    .replace(/[\s·]+/g, " ")
    .replace(/[^ -~]/gu, "?");

function fixedLine(
  spans: Extract<RouteLayout, { spans: unknown }>["spans"],
  values: Record<RouteField, string>,
): string {
  let line = "";
  for (const span of spans) {
    const [width, field] = [span.to - span.from + 1, "field" in span ? span.field : undefined];
    const text = asAscii("field" in span ? values[span.field] : span.constant);
    if (text.length > width && !(field && MAY_BE_CUT.includes(field)))
      throw new Refusal(
        `On account ${values.account}, ${field ?? "the text"} ${text} does not fit positions ${span.from} to ${span.to}. Widen them.`,
        "layout",
      );
    const cell =
      field && FIGURES.includes(field) ? text.padStart(width) : text.slice(0, width).padEnd(width);
    line = line.padEnd(span.from - 1) + cell;
  }
  return `${line}\r\n`;
}

/** Made whole before any of it is given out, since half a route would pass for all of it. */
export async function routeFile(
  office: Office,
  layout: RouteLayout,
  routeId?: number | null,
  most = Infinity,
): Promise<string> {
  const lines = "columns" in layout ? [toCsv([layout.columns.map(({ heading }) => heading)])] : [];
  for await (const stop of stopsOf(office, accountsToRead(office, routeId).slice(0, most))) {
    const values = valuesOf(office, stop);
    lines.push(
      "columns" in layout
        ? toCsv([
            layout.columns.map((column) =>
              "field" in column ? values[column.field] : column.constant,
            ),
          ])
        : fixedLine(layout.spans, values),
    );
  }
  return lines.join("");
}

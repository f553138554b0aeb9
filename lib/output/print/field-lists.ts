// The papers that ride in the truck.
import { mustExist } from "@/lib/core/invariant";
import { shutoffObstacle } from "@/lib/operations/collections/shutoff-orders";
import type { Stop } from "@/lib/operations/field/stops";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { addList } from "@/lib/platform/pdf/list";
import { bytesOf, newPdf } from "@/lib/platform/pdf/typeset";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import { readersNoteAt } from "@/lib/records/accounts/notes";
import type { Placement } from "@/lib/records/meters/placements";
import { meterName } from "@/lib/records/meters/positions";
import { currentMeters } from "@/lib/records/meters/swap";
import { ordersDue } from "@/lib/records/work-orders/lists";
import { workName } from "@/lib/records/work-orders/orders";

const { number, shortDate } = english;

export const meterLine = ({ serial, size, use }: Pick<Placement, "serial" | "size" | "use">) =>
  sentenceCase(
    use === "main"
      ? serial
        ? `meter ${serial}`
        : `${size}-inch meter`
      : meterName({ serial, size, use }),
  );

export function workListPdf(office: Office): Buffer {
  const pdf = newPdf("Work orders", "en");
  const { phone, name, tariff } = office.utility;
  const orders = ordersDue(office).filter(
    ({ cause, accountId }) =>
      cause !== "nonpayment" || !shutoffObstacle(office, mustExist(accountId)),
  );
  addList(pdf, {
    title: "Work orders",
    lead: `${name} · Printed ${english.moment(office.clock(), tariff.time_zone)}`,
    rows: orders,
    leastRowHeight: 44,
    columns: [
      {
        heading: "Where",
        share: 0.36,
        lines: ({ address, name, number, route, locationId }) => [
          address,
          name && `${name}, account ${number}`,
          route && `Route ${route}`,
          ...(locationId ? currentMeters(office, locationId).map(meterLine) : []),
          !!locationId && readersNoteAt(office, locationId),
        ],
      },
      {
        heading: "Work",
        share: 0.32,
        lines: (order) => [
          `${order.id}. ${workName(order)}`,
          order.cause === "nonpayment" &&
            `CALL THE OFFICE FIRST${phone ? `, at ${phone}` : ""}. The customer may have paid since this was printed.`,
          order.instructions,
        ],
      },
      { heading: "Reading", share: 0.13 },
      { heading: "Time and notes", share: 0.19 },
    ],
  });
  return bytesOf(pdf);
}

export function routeSheetPdf(office: Office, route: string, stops: Stop[]): Buffer {
  const pdf = newPdf(`Route sheet: ${route}`, "en");
  addList(pdf, {
    title: `Route sheet: ${route}`,
    lead: `${office.utility.name} · Read by ____________________ on ____________`,
    rows: stops,
    leastRowHeight: 22,
    columns: [
      {
        heading: "Address",
        share: 0.42,
        lines: ({ address, name, number, note }) => [address, `${name}, account ${number}`, note],
      },
      {
        heading: "Meter",
        share: 0.17,
        lines: ({ serial, meterUse, multiplier }) => [
          serial,
          meterUse && sentenceCase(meterUse),
          multiplier !== "1" && `× ${number(multiplier)}`,
        ],
      },
      {
        heading: "Last reading",
        share: 0.19,
        align: "right",
        lines: (stop) => [number(stop.lastReading), shortDate(stop.lastReadOn)],
      },
      {
        heading: "Reading",
        share: 0.22,
        align: "right",
        lines: ({ taken }) => [taken && number(taken.reading)],
      },
    ],
  });
  return bytesOf(pdf);
}

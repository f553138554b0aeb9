// The part of the day's work that comes back from the field, or waits at the counter.
import { mustExist } from "@/lib/core/invariant";
import { staffPath } from "@/lib/core/urls";
import { openBatches } from "@/lib/operations/payments/counter/batches";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { Task } from "@/lib/platform/sheets/task";
import { openTripsBack, ordersToAnswer } from "@/lib/records/work-orders/lists";
import { workName } from "@/lib/records/work-orders/orders";

export function workOrderTasks(office: Office): Task[] {
  const tripsBack = openTripsBack(office).map(({ id, name, address, madeOn }) => ({
    what: `Turn the water back on for ${name}`,
    why: `${address} was shut off after the order had been withdrawn.`,
    href: staffPath(office, "work-orders", id),
    deadline: madeOn,
  }));
  const toAnswer = ordersToAnswer(office).map((order) => ({
    ...(order.status === "withdrawn"
      ? {
          what: `Stop the shutoff at ${order.address}`,
          why: `${order.outcome} Tell whoever has the order, and say whether the water is on.`,
        }
      : {
          what:
            order.cause === "staff" && order.doubtedOn
              ? `Check the reading at ${order.address}`
              : `Could not be done: ${workName(order).toLowerCase()} at ${order.address}`,
          why: order.note ?? "",
        }),
    href: staffPath(office, "work-orders", order.id),
    deadline: mustExist(order.closedOn),
  }));
  return [...tripsBack, ...toAnswer];
}

export function batchTasks(office: Office): Task[] {
  return openBatches(office).map(({ id, receivedOn }) => ({
    what: `Tie and close payment batch ${id}`,
    why: `Its payments, received on ${english.date(receivedOn)}, are posted but not yet checked against the tape.`,
    href: staffPath(office, "payments", "batches", id),
  }));
}

// What is on the clerk's desk and in the truck today.
import { addDays, addMonths, daysFrom } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { monthOf } from "@/lib/core/period";
import { orderAllShutoffs } from "@/lib/operations/collections/shutoff-orders";
import { closeWorkOrder } from "@/lib/operations/field/close";
import { orderWork } from "@/lib/operations/field/dispatch";
import { officeOn } from "@/lib/platform/office/office";
import { accountById } from "@/lib/records/accounts/find";
import { addNote } from "@/lib/records/accounts/notes";
import { addBillMessage } from "@/lib/operations/billing/bill-messages";
import { workOrderById } from "@/lib/records/work-orders/orders";
import { PERSONAS } from "./personas";
import type { Town } from "./town";

export function writeBillMessage({ office }: Town): void {
  addBillMessage(office, {
    routeId: null,
    firstDay: addMonths(office.today, -1),
    lastDay: addMonths(office.today, 1),
    text: {
      en: "We flush hydrants on the first Tuesday of each month. If your water looks cloudy, run a tap for a few minutes.",
      es: "Purgamos los hidrantes el primer martes de cada mes. Si el agua sale turbia, deje correr una llave unos minutos.",
    },
  });
}

export function fillTheDesk({ office: system, households }: Town): void {
  const office = { ...system, actor: PERSONAS.staff.email };
  const accountOf = (index: number) => accountById(office, mustExist(households[index]).account.id);
  addNote(office, accountOf(0).id, {
    text: "Meter is left of the driveway, under the rosemary.",
    isForReader: true,
  });
  addNote(office, accountOf(2).id, { text: "Dog in the yard. Honk first.", isForReader: true });
  addNote(office, accountOf(26).id, {
    text: "Called to say that a check is in the mail.",
    isPinned: true,
  });

  const lastMonth = officeOn(office, addDays(monthOf(office.today), -12));
  for (const [index, kind, note] of [
    [20, "leak_check", "The leak dial was still. No leak."],
    [21, "leak_check", "A toilet flapper, on the customer’s side."],
    [22, "repair", "Replaced the meter box lid."],
  ] as const) {
    const id = orderWork(lastMonth, { kind, accountId: accountOf(index).id });
    closeWorkOrder(lastMonth, workOrderById(office, id), { date: lastMonth.today, note });
  }
  orderWork(office, {
    kind: "leak_check",
    accountId: accountOf(2).id,
    instructions: "A neighbor reports standing water by the meter.",
  });
  orderWork(office, {
    kind: "repair",
    place: "The valve at Creek Road and Main Street",
    instructions: "It does not close fully.",
  });
  // One town's truck is out on a shutoff, ordered on the last day that the rules allowed one.
  if (office.utility.slug === "stone-hedge")
    daysFrom(addDays(office.today, -5), office.today).findLast((day) =>
      orderAllShutoffs(officeOn(office, day)),
    );
}

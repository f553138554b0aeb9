"use server";

import { z } from "zod";
import { accountAction, correctionAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { reason } from "@/app/staff/[utility]/accounts/schemas";
import { staffPath } from "@/lib/core/urls";
import { describeRebill } from "@/lib/operations/corrections/rebill";
import { correctServiceDate, reopenAccount } from "@/lib/operations/corrections/service-dates";
import { editCustomer, editService } from "@/lib/operations/service/edit";
import { questionHourlyReadings } from "@/lib/operations/field/doubts";
import { closeAccount, moveIn } from "@/lib/operations/service/moves";
import type { Office } from "@/lib/platform/office/office";
import { seesPrivate } from "@/lib/platform/timeline/privacy";
import { addNote, changeNote, removeNote } from "@/lib/records/accounts/notes";
import { customer, customerClass, service } from "../schemas";

const handover = (office: Office) =>
  z
    .object({ date: field.pastDate(office, "the day"), confirmed: field.confirmed })
    .and(field.readings);

export const editCustomerAction = accountAction(
  "edit customer",
  "manage_accounts",
  customer,
  ({ office, account }, input) => {
    editCustomer(office, account, input.customer);
    return { message: "Saved." };
  },
);

export const editServiceAction = accountAction(
  "edit service",
  "manage_accounts",
  (office) =>
    service(office).and(
      z.object({
        supplementalSize: field.optional(field.choice("a size", office.version.meter_sizes)),
      }),
    ),
  ({ office, account }, details) => {
    editService(office, account, details);
    return {
      message: "Saved, from the next bill. To change an issued bill, open it and bill it again.",
    };
  },
);

/** Field staff may leave a note too, which is always one for the meter reader. */
export const addNoteAction = accountAction(
  "add note",
  "read_meters",
  z.object({ text: field.note("the note"), isPinned: field.checkbox, isForReader: field.checkbox }),
  ({ office, account }, { text, isPinned, isForReader }) => {
    addNote(
      office,
      account.id,
      seesPrivate(office) ? { text, isPinned, isForReader } : { text, isForReader: true },
    );
    return { goTo: staffPath(office, "accounts", account.id, "history") };
  },
);

export const changeNoteAction = accountAction(
  "change note",
  "manage_accounts",
  z.object({ note: field.id, change: z.enum(["pin", "unpin", "remove"]) }),
  ({ office, account }, { note, change }) => {
    if (change === "remove") removeNote(office, account, note);
    else changeNote(office, account, note, { isPinned: change === "pin" });
    return {};
  },
);

export const closeAccountAction = accountAction(
  "close account",
  "manage_accounts",
  handover,
  ({ office, account }, input) => {
    questionHourlyReadings(office, account, input);
    closeAccount(office, account.id, input.date, input);
    return { goTo: staffPath(office, "accounts", account.id) };
  },
);

export const moveInAction = accountAction(
  "move in",
  "manage_accounts",
  (office) => customer.and(handover(office)).and(z.object({ class: customerClass(office) })),
  ({ office, account }, input) => {
    questionHourlyReadings(office, account, input);
    const terms = { customer: input.customer, class: input.class, openedOn: input.date };
    return {
      goTo: staffPath(office, "accounts", moveIn(office, account.id, input, terms)),
    };
  },
);

export const correctServiceDateAction = correctionAction(
  "correct service date",
  "bill",
  (office) =>
    z
      .object({
        was: field.date("the day as recorded"),
        date: field.pastDate(office, "the true day"),
        reason,
      })
      .and(field.readings),
  ({ office, account }, correction) =>
    describeRebill(correctServiceDate(office, account, correction)),
);

export const reopenAccountAction = correctionAction(
  "reopen account",
  "bill",
  z.object({ reason }),
  ({ office, account }, { reason }) => {
    reopenAccount(office, account, reason);
    return "The account reopens, and its days since the last regular bill go into the next run.";
  },
);

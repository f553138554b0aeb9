import { listApplications } from "@/lib/operations/applications/applications";
import { listPreview } from "@/lib/operations/billing/preview";
import { listDifferences } from "@/lib/operations/imports/parallel";
import type { Office } from "@/lib/platform/office/office";
import { listMail } from "@/lib/platform/outbox/outbox";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import { searchAccounts } from "@/lib/records/accounts/search";
import { listWorkOrders } from "@/lib/records/work-orders/lists";
import { workName, type WorkOrder } from "@/lib/records/work-orders/orders";

export const accountsSheet = defineSheet({
  title: "Accounts",
  load: searchAccounts,
  views: {
    all: "All",
    open: "In service",
    owing: "Owing",
    credit: "In credit",
    shut_off: "Shut off",
    autopay: "Autopay",
    closed: "Closed",
  },
  columns: [
    { key: "number", heading: "Account" },
    { key: "name", heading: "Name" },
    { key: "address", heading: "Service address", hidden: "narrow" },
    { key: "closedOn", heading: "Closed", kind: "date", hidden: "narrow" },
    { key: "balance", heading: "Balance", kind: "money" },
  ],
});

export const readySheet = defineSheet({
  title: "Bills ready to issue",
  load: (office: Office, filter: Filter) => listPreview(office, "ready", filter),
  columns: [
    { key: "number", heading: "Account" },
    { key: "name", heading: "Name" },
    { key: "bills", heading: "Bills", kind: "number", hidden: "narrow" },
    { key: "usage", heading: "Use", kind: "number", hidden: "narrow" },
    { key: "cents", heading: "Charges", kind: "money" },
  ],
});

export const exceptionsSheet = defineSheet({
  title: "Exceptions",
  load: (office: Office, filter: Filter) => listPreview(office, "exceptions", filter),
  views: { read: "All", held: "Held", billed: "Billed as they stand" },
  columns: [
    { key: "number", heading: "Account" },
    { key: "name", heading: "Name" },
    { key: "exception", heading: "Exception" },
    { key: "message", heading: "Why" },
  ],
});

export const unreadSheet = defineSheet({
  title: "Meters still to read",
  load: (office: Office, filter: Filter) => listPreview(office, "unread", filter),
  columns: [
    { key: "number", heading: "Account" },
    { key: "name", heading: "Name", hidden: "narrow" },
    { key: "address", heading: "Service address" },
    { key: "message", heading: "Why", hidden: "narrow" },
  ],
});

export const WORK_STATUSES: Record<WorkOrder["status"], string> = {
  open: "Open",
  done: "Done",
  not_done: "Could not be done",
  withdrawn: "Withdrawn",
};

export const workOrdersSheet = defineSheet({
  title: "Work orders",
  load(office: Office, filter: Filter) {
    const { rows, total } = listWorkOrders(office, filter);
    const named = rows.map((order) => ({
      ...order,
      work: workName(order),
      status: WORK_STATUSES[order.status],
    }));
    return { rows: named, total };
  },
  views: { all: "All", open: "Open", done: "Done", not_done: "Not done" },
  columns: [
    { key: "work", heading: "Work" },
    { key: "address", heading: "Where" },
    { key: "number", heading: "Account", hidden: "narrow" },
    { key: "dueOn", heading: "For", kind: "date", hidden: "narrow" },
    { key: "status", heading: "Status" },
    { key: "closedOn", heading: "Closed", kind: "date", hidden: "narrow" },
    { key: "id", heading: "Order", hidden: "always" },
    { key: "instructions", heading: "Instructions", hidden: "always" },
    { key: "closedBy", heading: "Closed by", hidden: "always" },
    { key: "outcome", heading: "Result", hidden: "always" },
    { key: "note", heading: "Note", hidden: "always" },
  ],
});

export const applicationsSheet = defineSheet({
  title: "Applications",
  load: listApplications,
  views: { all: "All", open: "Open", connected: "Connected", ended: "Refused or withdrawn" },
  columns: [
    { key: "reference", heading: "Reference" },
    { key: "name", heading: "Name" },
    { key: "serviceAddress", heading: "Service address", hidden: "narrow" },
    { key: "submittedOn", heading: "Sent", kind: "date", hidden: "narrow" },
    { key: "status", heading: "Status" },
  ],
});

export const outboxSheet = defineSheet({
  title: "Outbox",
  load: listMail,
  views: {
    all: "All",
    waiting: "Waiting",
    failed: "Failed",
    sent: "Sent",
    text: "Texts",
    paper: "Letters",
  },
  columns: [
    { key: "recipient", heading: "To" },
    { key: "queuedOn", heading: "Queued", kind: "date", hidden: "narrow" },
    { key: "status", heading: "Status" },
    { key: "error", heading: "Last problem", hidden: "narrow" },
    { key: "channel", heading: "By" },
  ],
});

export const differencesSheet = defineSheet({
  title: "Bills that differ",
  load: listDifferences,
  columns: [
    { key: "number", heading: "Account" },
    { key: "end", heading: "To", kind: "date" },
    { key: "usage", heading: "Use", kind: "number" },
    { key: "billedCents", heading: "Old system", kind: "money" },
    { key: "tariffCents", heading: "Tariff", kind: "money" },
    { key: "difference", heading: "Difference", kind: "money" },
    { key: "working", heading: "How the tariff prices it" },
  ],
});

import { listApplications } from "@/lib/operations/applications/applications";
import { listPreview } from "@/lib/operations/billing/preview";
import { listDifferences } from "@/lib/operations/imports/parallel";
import type { Office } from "@/lib/platform/office/office";
import { listMail } from "@/lib/platform/outbox/outbox";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import { searchAccounts } from "@/lib/records/accounts/search";

export const accountsSheet = defineSheet({
  title: "Accounts",
  load: searchAccounts,
  columns: [
    { key: "number", heading: "Account" },
    { key: "name", heading: "Name" },
    { key: "address", heading: "Service address" },
    { key: "closedOn", heading: "Closed", kind: "date" },
    { key: "balance", heading: "Balance", kind: "money" },
  ],
});

export const readySheet = defineSheet({
  title: "Bills ready to issue",
  load: (office: Office, filter: Filter) => listPreview(office, "ready", filter),
  columns: [
    { key: "number", heading: "Account" },
    { key: "name", heading: "Name" },
    { key: "bills", heading: "Bills", kind: "number" },
    { key: "usage", heading: "Use", kind: "number" },
    { key: "cents", heading: "Charges", kind: "money" },
  ],
});

export const exceptionsSheet = defineSheet({
  title: "Exceptions",
  load: (office: Office, filter: Filter) => listPreview(office, "exceptions", filter),
  columns: [
    { key: "number", heading: "Account" },
    { key: "name", heading: "Name" },
    { key: "exception", heading: "Exception" },
    { key: "message", heading: "Why" },
  ],
});

export const applicationsSheet = defineSheet({
  title: "Applications",
  load: listApplications,
  columns: [
    { key: "reference", heading: "Reference" },
    { key: "name", heading: "Name" },
    { key: "serviceAddress", heading: "Service address" },
    { key: "submittedOn", heading: "Sent", kind: "date" },
    { key: "status", heading: "Status" },
  ],
});

export const outboxSheet = defineSheet({
  title: "Outbox",
  load: listMail,
  columns: [
    { key: "recipient", heading: "To" },
    { key: "queuedOn", heading: "Queued", kind: "date" },
    { key: "status", heading: "Status" },
    { key: "error", heading: "Last problem" },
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

import { setImmediate as breathe } from "node:timers/promises";
import { billingInputBatches } from "@/lib/operations/billing/inputs";
import { winterOf } from "@/lib/operations/corrections/winter-override";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { pageOfRows } from "@/lib/platform/sheets/rows";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";

export const winterAverages = defineSheet({
  title: "Winter averages",
  async load(office: Office, filter: Filter) {
    const rows = [];
    for (const batch of billingInputBatches(office)) {
      for (const inputs of batch) {
        const { id: accountId, number, name, closedOn } = inputs.account;
        const winter = !closedOn && winterOf(office, inputs);
        if (!winter) continue;
        const months =
          winter.average?.averaged.map(english.number).join(" · ") ?? "No full winter yet";
        rows.push({
          accountId,
          number,
          name,
          months,
          average: winter.average?.usage,
          override: winter.override?.usage,
        });
      }
      await breathe();
    }
    return pageOfRows(rows, filter);
  },
  columns: [
    { key: "number", heading: "Account" },
    { key: "name", heading: "Name" },
    { key: "months", heading: "Months averaged" },
    { key: "average", heading: "Average", kind: "number" },
    { key: "override", heading: "Corrected to", kind: "number" },
  ],
});

import type { IsoDate } from "@/lib/core/period";
import { previewImpact } from "@/lib/operations/rate-changes/impact";
import { startTariffDraft, tariffDraftOf } from "@/lib/operations/rate-changes/tariff-drafts";
import { officeOn, tariffSource, type Office } from "@/lib/platform/office/office";
import { asWritten } from "@/lib/rates/tariff/parse";

/** In this process, as the server's worker would run it. */
export function timeImpact(current: Office, today: IsoDate) {
  const office = officeOn(current, today);
  const { db, utility } = office;
  startTariffDraft(
    office,
    asWritten(tariffSource(db, utility.tariffId).replace("price: 5.00", "price: 5.50")),
  );
  const started = performance.now();
  Array.from(previewImpact(office));
  const seconds = Number(((performance.now() - started) / 1000).toFixed(2));
  return { "impact preview": { bills: tariffDraftOf(office)?.impact?.bills, seconds } };
}

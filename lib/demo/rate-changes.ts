import { addMonths, onDayOfMonth } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { publishTariffDraft } from "@/lib/operations/rate-changes/publish";
import {
  startTariffDraft,
  tariffDraftOf,
  withVersion,
} from "@/lib/operations/rate-changes/tariff-drafts";
import type { Office } from "@/lib/platform/office/office";
import { calculate } from "@/lib/rates/calculators/adjustments";
import type { Clause } from "@/lib/rates/tariff/fees";

/** One utility has a rise published for the months ahead, and one a draft from a calculator. */
export function seedRateChanges(office: Office): void {
  const written = withVersion(office, office.version.effective);
  const version = mustExist(written.versions[0]);
  const clauseOf = (kind: Clause["kind"]) =>
    office.version.clauses.find((clause) => clause.kind === kind);

  const supplier = clauseOf("pass_through_change");
  if (supplier) {
    const { version: adjusted, working } = calculate(version, supplier, {
      change: "0.50",
      loss: "12",
    });
    startTariffDraft(office, { ...written, versions: [mustExist(adjusted)] }, { working });
  }
  const government = clauseOf("government_pass_through");
  if (government) {
    const adjusted = mustExist(
      calculate(version, government, { perMeter: "1.50", percent: "0" }).version,
    );
    startTariffDraft(office, { ...written, versions: [{ ...adjusted, notes: [] }] });
    const effective = onDayOfMonth(addMonths(office.today, 3), 1);
    publishTariffDraft(office, mustExist(tariffDraftOf(office)), {
      effective,
      docket: "Invented for the demo",
    });
  }
}

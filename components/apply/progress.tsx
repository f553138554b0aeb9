import { Check } from "lucide-react";
import type { Application } from "@/lib/operations/applications/applications";
import { needsInspection, nextStep } from "@/lib/operations/applications/steps";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";

/** The stages from sending to service, with the present one's deadline or whose turn it is. */
export function ApplicationProgress({
  words,
  office,
  application,
}: {
  words: Words;
  office: Office;
  application: Application;
}) {
  const { t } = words;
  const next = nextStep(office, application);
  if (!next) return null;
  const stages = (["sent", "decide", "pay", "inspect", "connect"] as const).filter(
    (stage) => stage !== "inspect" || needsInspection(application),
  );
  const at = stages.indexOf(next.step === "reply" ? "decide" : next.step);
  return (
    <ol className="space-y-3">
      {stages.map((stage, index) => (
        <li key={stage} aria-current={index === at ? "step" : undefined} className="flex gap-3">
          <span
            className={`grid size-6 shrink-0 place-items-center rounded-full text-sm ${index < at ? "bg-good-tint text-good" : index === at ? "bg-brand text-on-brand" : "bg-sunken"}`}
          >
            {index < at ? (
              <Check size={14} role="img" aria-label={t("apply.stageDone")} />
            ) : (
              index + 1
            )}
          </span>
          <span className={index === at ? "font-semibold" : "text-muted"}>
            {t(`apply.stages.${stage}`)}
            {index === at && (
              <span className="block font-normal">
                {next.deadline
                  ? t("apply.stageBy", { date: words.date(next.deadline.date) })
                  : t("apply.yourTurn")}
              </span>
            )}
          </span>
        </li>
      ))}
    </ol>
  );
}

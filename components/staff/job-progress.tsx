import { Notice } from "@/components/ui/notice";
import { english } from "@/lib/platform/i18n/catalogs";
import { isCanceled, isUnfinished, type Job } from "@/lib/platform/jobs/queue";
import { KeepFresh } from "./keep-fresh";

/** A progress bar while a job runs, its error if it failed, and nothing once it is done. */
export function JobProgress({ job, label }: { job: Job | undefined; label: string }) {
  if (isCanceled(job)) return <Notice tone="plain">{label} was canceled.</Notice>;
  if (job?.status === "failed")
    return (
      <Notice tone="danger" title="This did not finish">
        {job.error}
      </Notice>
    );
  if (!isUnfinished(job)) return null;
  return (
    <label className="block space-y-2 rounded-xl bg-brand-tint p-4 font-medium">
      <span className="flex justify-between gap-4">
        {label}
        {job.total > 0 && (
          <span>
            {english.number(job.done)} of {english.number(job.total)}
          </span>
        )}
      </span>
      <progress
        value={job.total > 0 ? job.done : undefined}
        max={job.total || 1}
        className="block h-3 w-full accent-brand"
      />
      <KeepFresh />
    </label>
  );
}

import { Notice } from "@/components/ui/notice";
import { staffPath } from "@/lib/core/urls";
import { hasSample, type Sample } from "@/lib/demo/samples";
import type { Office } from "@/lib/platform/office/office";

/** In the demo, offers a file to try. */
export function SampleFile({
  office,
  sample,
  label,
}: {
  office: Office;
  sample: Sample;
  label: string;
}) {
  if (!hasSample(office, sample)) return null;
  return (
    <Notice>
      <p>
        To try it, download the{" "}
        <a href={staffPath(office, "samples", sample)} className="link">
          {label}
        </a>{" "}
        and upload it here.
      </p>
    </Notice>
  );
}

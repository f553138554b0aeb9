import { Notice } from "@/components/ui/notice";
import { staffPath } from "@/lib/core/urls";
import type { Sample } from "@/lib/demo/samples";
import { isDemo } from "@/lib/platform/host/host";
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
  if (!isDemo(office)) return null;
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

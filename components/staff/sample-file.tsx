import { Notice } from "@/components/ui/notice";
import type { Sample } from "@/lib/demo/samples";
import { isDemo } from "@/lib/installation/host";
import { staffPath } from "@/lib/urls";
import type { Office } from "@/lib/utilities/office";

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

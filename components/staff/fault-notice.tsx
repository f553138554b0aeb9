import { Notice } from "@/components/ui/notice";
import type { OutsideService } from "@/db/schema";
import { faultOf } from "@/lib/platform/host/faults";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";

/** What is wrong with an outside service, if anything is. */
export function FaultNotice({ office, service }: { office: Office; service: OutsideService }) {
  const fault = faultOf(office, service);
  return (
    fault && (
      <Notice
        tone="danger"
        title={`Failing since ${english.moment(fault.since, office.utility.tariff.time_zone)}`}
      >
        {fault.message}
      </Notice>
    )
  );
}

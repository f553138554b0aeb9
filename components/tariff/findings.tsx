import { Notice } from "@/components/ui/notice";
import type { Finding } from "@/lib/rates/tariff/check";

export function Findings({ findings }: { findings: Finding[] }) {
  if (findings.length === 0) return <Notice tone="good">The check finds nothing odd.</Notice>;
  return findings.map(({ level, where, message }, index) => (
    <Notice key={index} tone={level === "error" ? "danger" : "warn"} title={where}>
      {message}
    </Notice>
  ));
}

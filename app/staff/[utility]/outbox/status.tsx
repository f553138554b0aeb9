import { Badge } from "@/components/ui/notice";
import type { Message } from "@/lib/platform/outbox/outbox";

const LOOKS = {
  waiting: { tone: "info", label: "Waiting" },
  sent: { tone: "good", label: "Sent" },
  delivered: { tone: "good", label: "Delivered" },
  failed: { tone: "danger", label: "Failed" },
  withdrawn: { tone: "plain", label: "Withdrawn" },
} as const;

export function MailStatus({ status }: Pick<Message, "status">) {
  return <Badge tone={LOOKS[status].tone}>{LOOKS[status].label}</Badge>;
}

import { Badge } from "@/components/ui/notice";
import type { ExceptionKind } from "@/db/schema";
import { EXCEPTIONS } from "@/lib/operations/billing/exceptions";

export function ExceptionBadge({ exception }: { exception: ExceptionKind | null }) {
  if (!exception) return null;
  const { title, holds } = EXCEPTIONS[exception];
  return (
    <Badge tone={holds ? "warn" : "plain"}>{holds ? `Held: ${title.toLowerCase()}` : title}</Badge>
  );
}

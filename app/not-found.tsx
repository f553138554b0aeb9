import { titled } from "./_doors/language";
import { Missing } from "@/components/site/missing";
import { Shell } from "@/components/site/shell";

export const generateMetadata = titled((t) => t("site.notFound"));

export default function NotFound() {
  return (
    <Shell>
      <Missing />
    </Shell>
  );
}

import { Facts } from "@/components/ui/lists";
import type { Words } from "@/lib/platform/i18n/words";
import type { Utility } from "@/lib/platform/office/office";

export function Contact({ words: { t }, utility }: { words: Words; utility: Utility }) {
  const { phone, address, tariff } = utility;
  const { website } = tariff;
  return (
    <Facts
      facts={[
        [
          t("utility.phone"),
          phone && (
            <a href={`tel:${phone.replace(/\D/g, "")}`} className="link">
              {phone}
            </a>
          ),
        ],
        [t("utility.address"), address],
        [
          t("utility.website"),
          website && (
            <a href={website} className="link">
              {new URL(website).host}
            </a>
          ),
        ],
      ]}
    />
  );
}

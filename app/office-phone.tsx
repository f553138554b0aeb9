import { Phone } from "lucide-react";
import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/layout";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";

export function PhoneLink({ phone, children }: { phone: string; children: ReactNode }) {
  return (
    <a
      href={`tel:${phone.replace(/\D/g, "")}`}
      className="inline-flex min-h-11 items-center gap-2 font-medium link"
    >
      <Phone size={18} className="shrink-0" /> {children}
    </a>
  );
}

/** The number of the page's utility or, on a page that belongs to none, those of them all. */
export function OfficePhones({ words: { t }, offices }: { words: Words; offices: Office[] }) {
  const [only] = offices;
  if (only && offices.length === 1) {
    const { phone } = only.utility;
    return phone && <PhoneLink phone={phone}>{t("site.call", { phone })}</PhoneLink>;
  }
  const listed = offices.flatMap(({ utility: { name, phone } }) => (phone ? { name, phone } : []));
  if (listed.length === 0) return null;
  return (
    <div className="max-w-md">
      <Disclosure summary={t("site.callYours")}>
        <ul>
          {listed.map(({ name, phone }) => (
            <li key={name}>
              <PhoneLink phone={phone}>
                <span>
                  {name}: <span className="whitespace-nowrap">{phone}</span>
                </span>
              </PhoneLink>
            </li>
          ))}
        </ul>
      </Disclosure>
    </div>
  );
}

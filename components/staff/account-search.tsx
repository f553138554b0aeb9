import { Search } from "lucide-react";
import { staffPath } from "@/lib/core/urls";
import type { Office } from "@/lib/platform/office/office";
export function AccountSearch({ office }: { office: Office }) {
  return (
    <form
      role="search"
      action={staffPath(office, "accounts")}
      className="relative max-md:order-last max-md:mb-1 max-md:w-full md:max-w-lg md:flex-1"
    >
      <Search size={18} className="pointer-events-none absolute top-3.25 left-3 text-muted" />
      <input
        type="search"
        name="search"
        aria-label="Find an account"
        placeholder="Name, address, account, meter or phone"
        className="min-h-11 w-full rounded-lg bg-surface pr-3 pl-10 text-ink placeholder:text-muted"
      />
    </form>
  );
}

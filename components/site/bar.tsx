import { Droplet } from "lucide-react";
import { Link } from "@/components/ui/link";

export const BAR_ITEM =
  "inline-flex min-h-11 items-center gap-1.5 rounded-lg px-2 font-medium whitespace-nowrap hover:underline";

export interface Tab {
  href: string;
  label: string;
  exact?: boolean;
}

export function Brand({ name, href, logo }: { name: string; href: string; logo?: string }) {
  return (
    <Link
      href={href}
      className="flex min-h-11 min-w-0 items-center gap-2 text-lg leading-tight font-semibold"
    >
      {logo ? (
        // eslint-disable-next-line @next/next/no-img-element -- it is small, and already cached for good
        <img
          src={logo}
          alt=""
          width={36}
          height={36}
          className="size-9 shrink-0 rounded-md bg-[#fff] object-contain p-0.5"
        />
      ) : (
        <Droplet size={22} className="shrink-0 fill-current text-on-deep-muted" />
      )}
      {name}
    </Link>
  );
}

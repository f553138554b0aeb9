import { ChevronRight, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";

export function Tiles({ children }: { children: ReactNode }) {
  return <ul className="grid gap-3 sm:grid-cols-2">{children}</ul>;
}

interface TileProps {
  href: string;
  icon: LucideIcon;
  title: string;
  children: ReactNode;
}

export function Tile({ href, icon: Icon, title, children }: TileProps) {
  return (
    <li className="min-w-0">
      <Link
        href={href}
        className="flex h-full items-center gap-4 rounded-2xl border bg-surface p-4 hover:border-brand sm:p-5"
      >
        <span className="grid size-11 shrink-0 place-items-center rounded-xl bg-brand-tint text-brand">
          <Icon size={22} />
        </span>
        <span className="min-w-0 flex-1">
          <span className="block text-lg font-semibold">{title}</span>
          <span className="block text-muted">{children}</span>
        </span>
        <ChevronRight size={20} className="shrink-0 text-muted" />
      </Link>
    </li>
  );
}

import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

const TONES = {
  info: { Icon: Info, box: "bg-brand-tint", accent: "text-brand" },
  good: { Icon: CircleCheck, box: "bg-good-tint", accent: "text-good" },
  warn: { Icon: TriangleAlert, box: "bg-warn-tint", accent: "text-warn" },
  danger: { Icon: CircleAlert, box: "bg-danger-tint", accent: "text-danger" },
  plain: { Icon: Info, box: "bg-sunken", accent: "text-muted" },
};

export type Tone = keyof typeof TONES;

export function Notice({
  tone = "info",
  title,
  children,
}: {
  tone?: Tone;
  title?: string;
  children?: ReactNode;
}) {
  const { Icon, box, accent } = TONES[tone];
  return (
    <div className={`flex gap-3 rounded-xl p-4 text-ink ${box}`}>
      <Icon size={20} className={`mt-0.5 shrink-0 ${accent}`} />
      <div className="min-w-0 space-y-1 [&_form]:pt-2">
        {title && <p className="font-semibold">{title}</p>}
        {children}
      </div>
    </div>
  );
}

export function Badge({ tone = "plain", children }: { tone?: Tone; children: ReactNode }) {
  const { box, accent } = TONES[tone];
  return (
    <span
      className={`inline-block rounded-full px-2.5 py-0.5 text-sm font-medium whitespace-nowrap ${box} ${accent}`}
    >
      {children}
    </span>
  );
}

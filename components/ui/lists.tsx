import type { ReactNode } from "react";

export type Fact = [label: string, value: ReactNode];

/** Labels and their values. A fact with no value is left out. */
export function Facts({ facts }: { facts: Fact[] }) {
  return (
    <dl className="divide-y">
      {facts
        .filter(([, value]) => value || value === 0)
        .map(([label, value], index) => (
          <div key={index} className="flex justify-between gap-4 py-2 first:pt-0 last:pb-0">
            <dt className="min-w-0 wrap-break-word text-muted">{label}</dt>
            <dd className="max-w-[65%] shrink-0 text-right font-medium">{value}</dd>
          </div>
        ))}
    </dl>
  );
}

export function Amounts({ children }: { children: ReactNode }) {
  return <ul className="divide-y">{children}</ul>;
}

interface AmountProps {
  name: ReactNode;
  amount: ReactNode;
  /** The tariff's own term and section, which are always in English. */
  cite?: string;
  marker?: ReactNode;
  children?: ReactNode;
}

/** A named amount, with any working under the name. */
export function Amount({ name, amount, cite, marker, children }: AmountProps) {
  return (
    <li className="py-3 first:pt-0 last:pb-0">
      <div className="flex gap-2 font-medium">
        {marker}
        <span className="min-w-0 flex-1">{name}</span>
        <span className="shrink-0 pl-2 text-right whitespace-nowrap">{amount}</span>
      </div>
      {children && <div className="text-muted">{children}</div>}
      {cite && <Cite>{cite}</Cite>}
    </li>
  );
}

export function Total({ name, amount }: { name: string; amount: string }) {
  return (
    <p className="flex justify-between gap-4 border-t-2 border-ink pt-3 text-lg font-semibold">
      <span>{name}</span> <span className="max-w-[65%] shrink-0 text-right">{amount}</span>
    </p>
  );
}

export function Cite({ children }: { children: ReactNode }) {
  return (
    <p lang="en" className="text-sm text-muted">
      {children}
    </p>
  );
}

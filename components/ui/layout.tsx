import { ChevronDown, ChevronLeft } from "lucide-react";
import type { ReactNode } from "react";
import { MoreLink } from "./link";

interface PageProps {
  title: string;
  /** A line above the title, such as the step or the account. */
  kicker?: ReactNode;
  lead?: ReactNode;
  back?: { href: string; label: string };
  actions?: ReactNode;
  narrow?: boolean;
  children?: ReactNode;
}

export function Page({ title, kicker, lead, back, actions, narrow, children }: PageProps) {
  return (
    <div className={`space-y-5 ${narrow ? "mx-auto max-w-xl" : ""}`}>
      <div className="flex flex-wrap items-end justify-between gap-3">
        <div className="min-w-0">
          {back && (
            <div className="-mt-3">
              <MoreLink href={back.href}>
                <ChevronLeft size={18} /> {back.label}
              </MoreLink>
            </div>
          )}
          {kicker && <p className="text-muted">{kicker}</p>}
          <h1 className="text-2xl font-semibold tracking-tight text-balance sm:text-3xl">
            {title}
          </h1>
          {lead && <p className="mt-1.5 max-w-2xl text-muted">{lead}</p>}
        </div>
        {actions && <Row>{actions}</Row>}
      </div>
      {children}
    </div>
  );
}

interface CardProps {
  title?: ReactNode;
  lead?: ReactNode;
  id?: string;
  children: ReactNode;
}

export function Card({ title, lead, id, children }: CardProps) {
  return (
    <section
      id={id}
      className="min-w-0 space-y-4 rounded-2xl border bg-surface p-4 sm:p-6 print:break-inside-avoid"
    >
      {title && (
        <div>
          <h2 className="text-lg font-semibold">{title}</h2>
          {lead && <p className="text-muted">{lead}</p>}
        </div>
      )}
      {children}
    </section>
  );
}

/** A wide column and a narrow one, which stack on a phone. */
export function Columns({
  main,
  side,
  sideFirst,
}: {
  main: ReactNode;
  side: ReactNode;
  sideFirst?: boolean;
}) {
  const columns = [
    <div key="main" className="min-w-0 space-y-5 lg:col-span-3">
      {main}
    </div>,
    <div key="side" className="min-w-0 space-y-5 lg:col-span-2">
      {side}
    </div>,
  ];
  return (
    <div className="grid items-start gap-5 lg:grid-cols-5">
      {sideFirst ? columns.reverse() : columns}
    </div>
  );
}

export function Row({ children }: { children: ReactNode }) {
  return <div className="flex flex-wrap items-center gap-3">{children}</div>;
}

/** Two short fields side by side, where there is room. */
export function Pair({ children }: { children: ReactNode }) {
  return (
    <div className="@container">
      <div className="grid items-end gap-4 @xs:grid-cols-2">{children}</div>
    </div>
  );
}

export function Disclosure({
  summary,
  open,
  group,
  children,
}: {
  summary: ReactNode;
  open?: boolean;
  /** Opening one of a group folds the others. */
  group?: string;
  children: ReactNode;
}) {
  return (
    <details name={group} open={open} className="[&[open]>summary>svg]:rotate-180">
      <summary className="flex min-h-11 list-none items-center justify-between gap-2 font-medium text-brand">
        {summary}
        <ChevronDown size={18} className="shrink-0" />
      </summary>
      <div className="space-y-4 pt-1 pb-4">{children}</div>
    </details>
  );
}

export function Empty({ children }: { children: ReactNode }) {
  return <p className="rounded-xl bg-sunken px-4 py-6 text-center text-muted">{children}</p>;
}

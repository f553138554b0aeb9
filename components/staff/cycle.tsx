import { Check } from "lucide-react";
import { Link } from "@/components/ui/link";
import type { Step } from "@/lib/system/today/cycle";

/** Where the month stands. The first step that is not done is the one to do. */
export function Cycle({ steps }: { steps: Step[] }) {
  const current = steps.find(({ isDone }) => !isDone);
  return (
    <ol className="grid gap-3 sm:grid-cols-[repeat(auto-fit,minmax(7.5rem,1fr))]">
      {steps.map((step, index) => (
        <li
          key={step.name}
          aria-current={step === current ? "step" : undefined}
          className="group min-w-0"
        >
          <Link
            href={step.href}
            className="block h-full rounded-xl border p-3 group-aria-[current]:border-brand group-aria-[current]:bg-brand-tint hover:border-brand"
          >
            <span className="flex items-center gap-2 font-semibold">
              <span
                className={`grid size-6 shrink-0 place-items-center rounded-full text-sm ${step.isDone ? "bg-good-tint text-good" : "bg-sunken"}`}
              >
                {step.isDone ? <Check size={14} role="img" aria-label="Done" /> : index + 1}
              </span>
              {step.name}
            </span>
            <span className="mt-1 block text-muted">{step.status}</span>
          </Link>
        </li>
      ))}
    </ol>
  );
}

import { Check } from "lucide-react";

/** Each step of the ramp with the text color that reads on it. Step 0 is the included gallons. */
const RAMP = [
  { fill: "fill-tier-0", box: "bg-tier-0", text: "text-ink" },
  { fill: "fill-tier-1", box: "bg-tier-1", text: "text-ink" },
  { fill: "fill-tier-2", box: "bg-tier-2", text: "text-ink" },
  { fill: "fill-tier-3", box: "bg-tier-3", text: "text-[#06141f]" },
  { fill: "fill-tier-4", box: "bg-tier-4", text: "text-on-brand" },
  { fill: "fill-tier-5", box: "bg-tier-5", text: "text-on-brand" },
  { fill: "fill-tier-6", box: "bg-tier-6", text: "text-on-brand" },
] as const;

const APART = { fill: "fill-good", box: "bg-good", text: "text-on-brand" };

/** Use that no tier priced, such as an irrigation meter's, has a negative number and a color off the ramp. */
export function tierColors(tier?: number | null) {
  if (tier && tier < 0) return APART;
  return RAMP[tier ?? 0] ?? RAMP[6];
}

/** A tier's number on its color, which ties a line to its part of the bar. */
export function TierMark({ tier }: { tier?: number | null }) {
  const { box, text } = tierColors(tier);
  return (
    <span
      aria-hidden
      className={`grid size-6 shrink-0 place-items-center rounded-md text-sm font-semibold ${box} ${text}`}
    >
      {tier ?? <Check size={14} />}
    </span>
  );
}

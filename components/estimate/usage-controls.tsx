import type { Words } from "@/lib/platform/i18n/words";
import { gallonsAsUse } from "@/lib/rates/terms/units";

const SLIDER_END = 50_000;

/** The EPA's 82 gallons a person a day, over a month. */
const GALLONS_A_PERSON = 2500;
const HOUSEHOLDS = [1, 2, 4, 6];

interface UsageSliderProps {
  words: Words;
  usage?: string;
  onChange: (usage: string) => void;
}

export function UsageSlider({ words, usage = "0", onChange }: UsageSliderProps) {
  return (
    <input
      type="range"
      aria-label={words.t("estimate.slider")}
      aria-valuetext={words.t("line.gallons", { gallons: words.number(usage) })}
      min={0}
      max={gallonsAsUse(words.measures, SLIDER_END)}
      step={words.measures.unit === "gallon" ? 250 : 1}
      value={usage}
      onChange={(event) => onChange(event.target.value)}
      className="block h-11 w-full noscript:hidden"
    />
  );
}

interface HouseholdsProps {
  words: Words;
  hrefFor: (usage: string) => string;
  onChoose: (usage: string) => void;
}

export function Households({ words, hrefFor, onChoose }: HouseholdsProps) {
  return (
    <div className="space-y-1">
      <p className="text-muted">{words.t("estimate.typical")}</p>
      <div className="grid grid-cols-2 gap-2">
        {HOUSEHOLDS.map((people) => {
          const usage = gallonsAsUse(words.measures, people * GALLONS_A_PERSON);
          return (
            <a
              key={people}
              href={hrefFor(usage)}
              onClick={(event) => {
                event.preventDefault();
                onChoose(usage);
              }}
              className="grid min-h-11 place-items-center rounded-lg bg-brand-tint font-medium text-brand hover:underline"
            >
              {words.t("estimate.people", { people })}
            </a>
          );
        })}
      </div>
    </div>
  );
}

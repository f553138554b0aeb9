import type { Option } from "@/components/ui/fields";
import { bundledTariffs, loadTariff } from "@/lib/platform/office/tariff-files";
import { PATTERNS } from "@/lib/rates/tariff/patterns";

export function startOptions(): Option[] {
  const bundled = bundledTariffs().map((value) => ({
    value,
    label: `A copy of ${loadTariff(value).tariff.name}`,
  }));
  const patterns = Object.entries(PATTERNS).map(([value, { title }]) => ({ value, label: title }));
  return [...patterns, ...bundled];
}

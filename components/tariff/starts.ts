import type { Option } from "@/components/ui/fields";
import { bundledTariffs, loadTariff } from "@/lib/platform/office/tariff-files";

export function startOptions(): Option[] {
  const bundled = bundledTariffs().map((value) => ({
    value,
    label: `A copy of ${loadTariff(value).tariff.name}`,
  }));
  return [{ value: "blank", label: "A blank tariff" }, ...bundled];
}

import type { Version } from "@/lib/rates/tariff/schema";
import { applies, Unpriceable, type Attributes } from "@/lib/rates/terms/attributes";
import { makeLine, type Line, type Share } from "@/lib/rates/terms/line";
import { diameterOf } from "@/lib/rates/terms/meter-size";

/** The monthly line for a supplemental emergency meter, or none if the tariff prints no rate. */
export function supplementalLines(
  version: Version,
  attributes: Attributes,
  size: string,
  share?: Share,
): Line[] {
  const fee = version.fees.find((fee) => fee.basis === "monthly_per_inch");
  if (!fee) throw new Unpriceable("The tariff has no supplemental emergency service.");
  if (!applies(fee, attributes)) {
    throw new Unpriceable(`Supplemental service is not open to this class (§${fee.section}).`);
  }
  const inches = diameterOf(size);
  if (inches.lt(fee.smallest_inches)) {
    throw new Unpriceable(
      `A supplemental meter is at least ${fee.smallest_inches} inches (§${fee.section}).`,
    );
  }
  if (!fee.amount) return [];
  return [
    makeLine({ ...fee, role: "supplemental" }, version.effective, {
      kind: "per_inch",
      quantity: inches,
      price: fee.amount,
      share,
    }),
  ];
}

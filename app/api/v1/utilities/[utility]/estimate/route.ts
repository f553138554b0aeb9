import { apiRoute } from "@/app/_doors/public";
import { toDollars } from "@/lib/core/numbers";
import { englishFor } from "@/lib/platform/i18n/catalogs";
import { citation, lineName } from "@/lib/platform/i18n/lines";
import { readUse } from "@/lib/rates/inputs";
import { priceMonth } from "@/lib/rates/price";

export const GET = apiRoute(
  ({ utility, version }, typed) => readUse(utility.tariff, version, typed),
  (office, use) => {
    const { version } = office;
    const { lines, cents, doubts } = priceMonth(version, use);
    return {
      total: toDollars(cents),
      lines: lines.map((line) => ({
        charge: line.charge,
        kind: line.kind,
        tier: line.tier,
        description: lineName(englishFor(office), line),
        quantity: line.quantity,
        price: line.price,
        per: line.per,
        amount: toDollars(line.cents),
        citation: citation(line),
      })),
      effective: version.effective,
      warnings: doubts.map(({ section, printed, why }) => `§${section} prints ${printed} ${why}`),
    };
  },
);

import { Amount, Amounts } from "@/components/ui/lists";
import { Badge } from "@/components/ui/notice";
import { mustExist } from "@/lib/core/invariant";
import { feeName } from "@/lib/platform/i18n/fees";
import { citation } from "@/lib/platform/i18n/lines";
import type { Words } from "@/lib/platform/i18n/words";
import type { Fee } from "@/lib/rates/tariff/fees";
import { audienceOf, caseName, casesOf, figureInWords } from "./conditions";
import type { RatesProps } from "./monthly-charges";

/** How a fee with no single figure is worked out. */
function formulaOf({ t, price }: Words, fee: Fee): string | undefined {
  switch (fee.basis) {
    case "fixed":
      return fee.per_service_unit ? t("fee.perUnit") : undefined;
    case "months_of_bills":
      return t("fee.monthsOfBills", { months: fee.months });
    case "minimum_per_month_away":
      return t("fee.monthsAway", { most: fee.most_months, within: fee.return_within_months });
    case "monthly_per_inch":
      return fee.amount
        ? t("fee.perInch", { amount: price(fee.amount), smallest: fee.smallest_inches })
        : t("fee.noRate");
  }
}

function FeeItem({ words, tariff, fee }: Omit<RatesProps, "version"> & { fee: Fee }) {
  const { t } = words;
  const amount = fee.basis === "fixed" || fee.basis === "capped" ? fee.amount : undefined;
  const cases = amount ? casesOf(amount) : [];
  const amounts = cases.map((attributes) => {
    const figure = figureInWords(words, tariff, mustExist(amount), attributes, words.price);
    return fee.basis === "capped" ? t("fee.upTo", { amount: figure }) : figure;
  });
  const isTable = cases.length > 1;
  const notes = [
    formulaOf(words, fee),
    fee.detail && words.local(fee.detail),
    !isTable && audienceOf(words, tariff, fee),
  ];
  return (
    <Amount
      name={
        <>
          {feeName(words, fee)} {fee.refundable && <Badge tone="good">{t("fee.refundable")}</Badge>}
        </>
      }
      amount={fee.basis === "at_cost" ? t("fee.atCost") : !isTable && amounts[0]}
      cite={citation(fee, words)}
    >
      {notes.map((note) => note && <p key={note}>{note}</p>)}
      {isTable &&
        cases.map((attributes, index) => (
          <p key={index} className="flex justify-between gap-4">
            {caseName(words, tariff, attributes)}{" "}
            <span className="font-medium text-ink">{amounts[index]}</span>
          </p>
        ))}
    </Amount>
  );
}

export function FeeList({ fees, ...props }: Omit<RatesProps, "version"> & { fees: Fee[] }) {
  const neverCharged = fees.filter(({ basis }) => basis === "not_applicable");
  return (
    <>
      <Amounts>
        {fees.map(
          (fee) => fee.basis !== "not_applicable" && <FeeItem key={fee.id} {...props} fee={fee} />,
        )}
      </Amounts>
      {neverCharged.length > 0 && (
        <p className="text-sm text-muted">
          {props.words.t("rates.neverCharged")}{" "}
          <span lang="en">{neverCharged.map((fee) => citation(fee, props.words)).join("; ")}.</span>
        </p>
      )}
    </>
  );
}

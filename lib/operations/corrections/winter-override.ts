import { winterOverrides } from "@/db/schema";
import { addMonths } from "@/lib/core/calendar";
import { Decimal, type Figure, sumFigures } from "@/lib/core/numbers";
import { firstOfMonth, type IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import {
  billingInputBatches,
  type BillingInputs,
  billingInputsOf,
} from "@/lib/operations/billing/inputs";
import { winterHistory } from "@/lib/operations/billing/propose";
import { inUnits } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { meanOf, winterAverage, winterFor } from "@/lib/rates/charges/winter-average";
import { attributesFor } from "@/lib/rates/questions";
import type { WinterAverageRule } from "@/lib/rates/tariff/charges";
import { winterRuleFor } from "@/lib/rates/versions";
import type { Account } from "@/lib/records/accounts/find";
import { termsOn } from "@/lib/records/accounts/terms";
import { sizeOf, stillStanding } from "@/lib/records/meters/positions";
import { rebill, type Rebilled } from "./rebill";

/** The three ways that 16 TAC §24.165(n)(4) allows, in its order of preference. */
export type LeakRemedy =
  { method: "measured_loss"; lost: Figure } | { method: "last_year" | "similar" };

const SIMILAR_ACCOUNTS = 200;

/** A read date in the present month, so that a new average can be corrected before it is billed. */
const thisMonthsRead = ({ today }: Office): IsoDate => `${today.slice(0, 8)}28`;

function averageOf(
  { utility }: Office,
  rule: WinterAverageRule,
  { history }: BillingInputs,
  periodEnd: IsoDate,
) {
  return winterAverage(rule, winterHistory(history), periodEnd, utility.tariff.billing_months);
}

/** The winter average now in force for an account, and any override of it. */
export function winterOf(office: Office, inputs: BillingInputs) {
  const { account, meters } = inputs;
  const { tariff } = office.utility;
  const { services, attributes } = termsOn(account, office.today);
  const own = {
    ...attributes,
    class: account.class,
    meter_size: sizeOf(stillStanding(meters)) ?? "",
  };
  const rule = winterRuleFor(office.version, {
    services,
    attributes: attributesFor(tariff, { start: office.today, end: office.today }, own),
    unmetered: !own.meter_size,
  });
  if (!rule) return undefined;
  const { year, inForceFrom } = winterFor(rule, thisMonthsRead(office));
  return {
    rule,
    year,
    since: firstOfMonth(inForceFrom),
    average: averageOf(office, rule, inputs, thisMonthsRead(office)),
    override: inputs.winterOverrides.find((override) => override.year === year),
  };
}

function similarAverage(
  office: Office,
  rule: WinterAverageRule,
  account: Account,
): Figure | undefined {
  const averages: Figure[] = [];
  for (const batch of billingInputBatches(office)) {
    const peers = batch.filter(
      (peer) => peer.account.class === account.class && peer.account.id !== account.id,
    );
    averages.push(
      ...peers.flatMap(
        (peer) => averageOf(office, rule, peer, thisMonthsRead(office))?.usage ?? [],
      ),
    );
    if (averages.length >= SIMILAR_ACCOUNTS) break;
  }
  return averages.length > 0
    ? sumFigures(averages).div(averages.length).round().toFixed()
    : undefined;
}

/** Takes a winter leak out of this year's sewer average, and rebills the months that used it. */
export function overrideWinterAverage(
  office: Office,
  account: Account,
  remedy: LeakRemedy,
  reason: string,
): Rebilled {
  const inputs = billingInputsOf(office, account.id);
  const winter = winterOf(office, inputs);
  if (!winter?.average) throw new Refusal("This account has no winter average to correct.");
  const { rule, year, since, average } = winter;

  const lessLoss = (lost: Figure) => {
    const left = sumFigures(average.averaged).minus(lost);
    if (left.isNegative()) throw new Refusal("That is more than the whole winter's use.", "lost");
    return meanOf(rule, left, average.averaged.length);
  };
  const lastYear = () =>
    inputs.winterOverrides.find((override) => override.year === year - 1)?.usage ??
    averageOf(office, rule, inputs, addMonths(thisMonthsRead(office), -12))?.usage;
  const usage =
    remedy.method === "measured_loss"
      ? lessLoss(remedy.lost)
      : remedy.method === "last_year"
        ? lastYear()
        : similarAverage(office, rule, account);
  if (usage === undefined)
    throw new Refusal("There is no such average to go by. Choose another way.", "method");
  if (new Decimal(usage).gte(average.usage)) {
    throw new Refusal(
      `That comes to ${inUnits(office.utility.tariff, usage)}, which is no lower than the average now.`,
      "method",
    );
  }

  const override = { accountId: account.id, year, usage, reason };
  const target = [winterOverrides.accountId, winterOverrides.year];
  office.db
    .insert(winterOverrides)
    .values(override)
    .onConflictDoUpdate({ target, set: override })
    .run();
  return rebill(office, account, { from: since, reason });
}

// What a change of rates would have done to the last twelve months of real use.
import { and, eq } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { tariffDrafts, type BillFacts, type RateImpact } from "@/db/schema";
import { addDays, addMonths } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { rowFor } from "@/lib/core/maps";
import type { Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { pricingOf } from "@/lib/operations/billing/propose";
import type { Progress } from "@/lib/platform/jobs/queue";
import type { Office } from "@/lib/platform/office/office";
import { priceMonth, pricePeriod } from "@/lib/rates/price";
import { usualAnswers } from "@/lib/rates/questions";
import type { Tariff, Version } from "@/lib/rates/tariff/schema";
import { orUnpriceable } from "@/lib/rates/terms/attributes";
import { gallonsAsUse } from "@/lib/rates/terms/units";
import { countAccounts, type Account } from "@/lib/records/accounts/find";
import { parseTariffDraft, tariffDraftOf } from "./tariff-drafts";

/** Each holds the changes in a year's bills up to its percentage. */
export const BANDS = [
  { upTo: -10, name: "10% or more lower" },
  { upTo: -1e-9, name: "Up to 10% lower" },
  { upTo: 0, name: "The same" },
  { upTo: 5, name: "Up to 5% higher" },
  { upTo: 10, name: "5% to 10% higher" },
  { upTo: 20, name: "10% to 20% higher" },
  { upTo: Infinity, name: "Over 20% higher" },
];

/** A bill's pricing facts as JSON, its use, and its days if it was prorated. */
type PastBill = [facts: string, usage: Figure, days: number | null];

const ACCOUNTS_AT_A_TIME = 500;
const MOST_REMEMBERED = 200_000;

const yearOfBills = prepared(({ $client }) =>
  $client
    .prepare<
      { utilityId: number; after: number; since: IsoDate; limit: number },
      [id: number, customerClass: string, bills: string]
    >(
      `select id, class, (select json_group_array(json_array(json_remove(facts, '$.meters', '$.spread', '$.sewer.averaged') || '', usage,
           iif(prorated, julianday("end") - julianday(start), null)))
         from bills where account_id = a.id and "end" > date(@since, '-2 months') and issue_date > @since
           and id not in (select bill_id from cancellations))
       from accounts a where utility_id = @utilityId and id > @after order by id limit @limit`,
    )
    .raw(),
);

/** Returns what a past bill comes to by each of two versions. Like bills are priced once. */
function repricer(...both: [Tariff, Version][]) {
  const remembered = new Map<string, Map<string, number[] | null>>();
  let size = 0;
  function price([written, usage, days]: PastBill): number[] | null {
    const facts = JSON.parse(written) as BillFacts;
    const totals = both.map(([tariff, version]) => {
      const defaults = Object.fromEntries(
        Object.entries(tariff.attributes).map(([name, attribute]) => [
          name,
          attribute.default ?? "",
        ]),
      );
      const use = {
        ...pricingOf({ usage, facts }),
        attributes: { ...defaults, ...facts.attributes },
      };
      const period = { start: version.effective, end: addDays(version.effective, days ?? 1) };
      return orUnpriceable(
        () =>
          (days === null
            ? priceMonth(version, use)
            : pricePeriod({ ...tariff, versions: [version] }, period, use, true)
          ).cents,
      );
    });
    return totals.every((total) => typeof total === "number") ? totals : null;
  }
  return (bill: PastBill) => {
    const [facts, usage, days] = bill;
    if (size > MOST_REMEMBERED) {
      remembered.clear();
      size = 0;
    }
    const alike = rowFor(remembered, facts, () => new Map<string, number[] | null>());
    const key = days === null ? usage : `${usage} ${days}`;
    if (!alike.has(key)) {
      alike.set(key, price(bill));
      size += 1;
    }
    return alike.get(key);
  };
}

/** Each account's year under the rates in force and under others. */
function* accountYears(
  office: Office,
  other: [Tariff, Version],
  after = 0,
  limit = ACCOUNTS_AT_A_TIME,
) {
  const { db, utility, today, version } = office;
  const reprice = repricer([utility.tariff, version], other);
  const next = (after: number) =>
    yearOfBills(db).all({ utilityId: utility.id, after, limit, since: addMonths(today, -12) });
  for (let batch = next(after); batch.length > 0; batch = next(mustExist(batch.at(-1))[0])) {
    yield batch.map(([, customerClass, written]) => {
      const all = (JSON.parse(written) as PastBill[]).map(reprice);
      const priced = all.filter((totals) => !!totals);
      const sum = (which: number) => priced.reduce((sum, totals) => sum + (totals[which] ?? 0), 0);
      return {
        customerClass,
        bills: priced.length,
        unpriced: all.length - priced.length,
        nowCents: sum(0),
        thenCents: sum(1),
      };
    });
  }
}

export function* previewImpact(office: Office): Generator<Progress> {
  const draft = tariffDraftOf(office);
  if (!draft)
    throw new Refusal("The draft was discarded or published before it could be measured.");
  const { tariff, version } = parseTariffDraft(draft);
  const impact: RateImpact = { bills: 0, unpriced: 0, classes: [], bands: BANDS.map(() => 0) };
  const classes = new Map<string, RateImpact["classes"][number]>();
  const progress = { done: 0, total: countAccounts(office) };
  for (const years of accountYears(office, [tariff, version])) {
    for (const { customerClass, bills, unpriced, nowCents, thenCents } of years) {
      impact.bills += bills;
      impact.unpriced += unpriced;
      if (bills === 0) continue;
      const row = rowFor(classes, customerClass, () => ({
        class: customerClass,
        accounts: 0,
        nowCents: 0,
        thenCents: 0,
      }));
      Object.assign(row, {
        accounts: row.accounts + 1,
        nowCents: row.nowCents + nowCents,
        thenCents: row.thenCents + thenCents,
      });
      const percent =
        thenCents === nowCents ? 0 : (100 * (thenCents - nowCents)) / Math.abs(nowCents);
      const band = BANDS.findIndex(({ upTo }) => percent <= upTo);
      impact.bands[band] = (impact.bands[band] ?? 0) + 1;
    }
    progress.done += years.length;
    yield progress;
  }
  // If the draft was edited meanwhile, this is no longer its impact.
  const isSame = and(
    eq(tariffDrafts.utilityId, office.utility.id),
    eq(tariffDrafts.revision, draft.revision),
  );
  office.db
    .update(tariffDrafts)
    .set({ impact: { ...impact, classes: [...classes.values()] } })
    .where(isSame)
    .run();
}

export const upcomingVersion = ({ utility, version }: Office) =>
  utility.tariff.versions.find(({ effective }) => effective > version.effective);

/** An account's average bill over the last year, at today's rates and at the next. */
export function ownImpact(office: Office, account: Account) {
  const upcoming = upcomingVersion(office);
  const [[year] = []] = upcoming
    ? accountYears(office, [office.utility.tariff, upcoming], account.id - 1, 1)
    : [];
  if (!upcoming || !year?.bills) return undefined;
  const { bills, nowCents, thenCents } = year;
  return {
    effective: upcoming.effective,
    bills,
    nowCents: Math.round(nowCents / bills),
    thenCents: Math.round(thenCents / bills),
  };
}

/** The two bills that a Texas notice of a rate change must compare. */
export function noticeBills(tariff: Tariff, before: Version, after: Version) {
  const attributes = usualAnswers(tariff, after);
  const rows = [5000, 10_000].flatMap((gallons) => {
    const usage = gallonsAsUse(tariff, gallons);
    const [now, then] = [before, after].map((version) =>
      orUnpriceable(() => priceMonth(version, { usage, attributes }).cents),
    );
    return typeof now === "number" && typeof then === "number"
      ? [{ usage, nowCents: now, thenCents: then }]
      : [];
  });
  return { attributes, rows };
}

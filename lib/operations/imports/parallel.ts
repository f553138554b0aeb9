// The parallel run: an old system's bills, priced again by the tariff.
import { and, asc, count, desc, eq, ne, sql } from "drizzle-orm";
import { matching, orderOf, pageOf } from "@/db/listing";
import { inserter, prepared } from "@/db/prepared";
import { parallelBills } from "@/db/schema";
import { addMonths, later } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { Listing } from "@/lib/core/paging";
import type { Period } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { billingInputsOf } from "@/lib/operations/billing/inputs";
import { winterHistory } from "@/lib/operations/billing/propose";
import { attributesOf } from "@/lib/operations/service/edit";
import { english } from "@/lib/platform/i18n/catalogs";
import { lineName } from "@/lib/platform/i18n/lines";
import type { Office } from "@/lib/platform/office/office";
import { type Cells, orRefuse } from "@/lib/platform/tables/cells";
import { refuseOtherUnit, UNIT_FIELD } from "@/lib/platform/tables/units";
import { sewerVolume } from "@/lib/rates/charges/winter-average";
import { readAnswers, withWinterAverage } from "@/lib/rates/inputs";
import { type Priced, pricePeriod } from "@/lib/rates/price";
import { questionsOf } from "@/lib/rates/questions";
import { type Attributes, Unpriceable } from "@/lib/rates/terms/attributes";
import { METERED } from "@/lib/rates/terms/vocabulary";
import { versionOn, winterRuleFor } from "@/lib/rates/versions";
import { accountByNumber, type Account, type AccountRef } from "@/lib/records/accounts/find";
import { termsOn } from "@/lib/records/accounts/terms";
import { hasSeveral, standingOn } from "@/lib/records/meters/positions";
import { accountFinder } from "./account-finder";
import { ACCOUNT_FIELD, attributeFields, type Importer, type Step } from "./importer";

const insertBill = inserter(parallelBills);
const inOffice = ({ utility }: Office) => eq(parallelBills.utilityId, utility.id);

const known = prepared((db) =>
  db
    .select()
    .from(parallelBills)
    .where(
      and(
        eq(parallelBills.utilityId, sql.placeholder("utilityId")),
        eq(parallelBills.number, sql.placeholder("number")),
        eq(parallelBills.end, sql.placeholder("end")),
      ),
    )
    .prepare(),
);

/** The row's own meter size and class come first, and then the account's, if it is here. */
function priceRow(
  office: Office,
  cells: Cells,
  account: Account | undefined,
  period: Period,
  usage: string,
): Priced {
  const { tariff } = office.utility;
  const version = versionOn(tariff, period.start);
  const inputs = account && billingInputsOf(office, account.id);
  const terms = account && termsOn(account, period.start);
  const placed = standingOn(inputs?.meters ?? [], later(period.start, account?.openedOn ?? ""));
  const unmetered = inputs && placed.length === 0;
  if (hasSeveral(placed) && placed.some(({ use }) => use !== "main"))
    throw new Refusal(
      "This account has an irrigation or deduct meter, and one figure for use cannot price it. Compare it in the bill preview.",
      "usage",
    );
  const questions = questionsOf(tariff, version).filter(
    ({ name }) => !unmetered || name !== "meter_size",
  );
  const onAccount: Attributes = account
    ? {
        ...attributesOf(office, account),
        ...terms?.attributes,
        ...(unmetered && { [METERED]: "no" }),
      }
    : {};
  const typed = Object.fromEntries(
    questions.map(({ name }) => [
      name,
      (name === "meter_size" ? cells.meterSize(name) : cells.optional(name)) ?? onAccount[name],
    ]),
  );
  const use = {
    usage,
    unmetered,
    attributes: orRefuse(readAnswers(questions, typed)),
    services: terms?.services,
  };
  const rule = winterRuleFor(version, use);
  const sewer =
    rule && sewerVolume(rule, winterHistory(inputs?.history ?? []), { ...period, usage });
  return pricePeriod(tariff, period, withWinterAverage(version, use, sewer?.usage));
}

export const parallelImporter: Importer = {
  title: "Old system's bills",
  description: "Bills to compare with the tariff. They are not posted to any account.",
  fields: (office) => [
    ACCOUNT_FIELD,
    { name: "period_start", label: "Period start", aliases: ["start", "from"], kind: "date" },
    {
      name: "period_end",
      label: "Period end",
      aliases: ["end", "to", "read date", "date"],
      kind: "date",
    },
    {
      name: "usage",
      label: "Gallons",
      aliases: ["use", "consumption"],
      kind: "volume",
      required: true,
    },
    {
      name: "billed",
      label: "Amount billed",
      aliases: ["new charges", "current charges", "total", "amount"],
      kind: "money",
      required: true,
    },
    UNIT_FIELD,
    { name: "meter_size", label: "Meter size", aliases: ["size"] },
    { name: "class", label: "Class", aliases: ["cust class"] },
    ...attributeFields(office).map((field) => ({ ...field, required: false })),
  ],

  begin: (office) => stepsFor(office, accountFinder(office)),
};

/** An account that is not here yet keeps the number that the file gives it. */
function numberIn(cells: Cells, findAccount: (cells: Cells) => AccountRef): string {
  try {
    return findAccount(cells).number;
  } catch (error) {
    if (error instanceof Refusal) return cells.text("account");
    throw error;
  }
}

function stepsFor(office: Office, findAccount: (cells: Cells) => AccountRef) {
  return (cells: Cells): Step => {
    const [number, usage, billedCents] = [
      numberIn(cells, findAccount),
      cells.quantity("usage"),
      cells.cents("billed"),
    ];
    refuseOtherUnit(cells, office.utility.tariff.unit);
    const givenStart = cells.maybe("period_start", cells.date);
    const end =
      cells.maybe("period_end", cells.date) ??
      (givenStart ? addMonths(givenStart, 1) : office.today);
    const start = givenStart ?? addMonths(end, -1);
    if (start >= end) throw new Refusal("The period must end after it starts.", "period_end");

    let priced: Priced;
    try {
      priced = priceRow(office, cells, accountByNumber(office, number), { start, end }, usage);
    } catch (error) {
      throw error instanceof Unpriceable ? new Refusal(error.message) : error;
    }
    const working = [
      ...priced.lines.map((line) => `${lineName(english, line)} ${english.money(line.cents)}`),
      ...priced.doubts.map(({ printed }) => `In doubt: ${printed}`),
    ].join("; ");
    const row = {
      utilityId: office.utility.id,
      number,
      end,
      usage,
      billedCents,
      tariffCents: priced.cents,
      working,
    };
    const earlier = known(office.db).get(row);
    if (earlier && (earlier.usage !== usage || earlier.billedCents !== billedCents)) {
      throw new Refusal(
        `Account ${number} already has a different bill to ${english.date(end)}. Clear the comparison first.`,
      );
    }
    return {
      claims: [
        {
          key: `${number} ${end}`,
          value: `${usage} ${billedCents}`,
          about: "the account's bill for that period",
        },
      ],
      write: earlier ? undefined : () => insertBill(office.db, row),
    };
  };
}

const difference = sql<number>`${parallelBills.billedCents} - ${parallelBills.tariffCents}`;

export function listDifferences(office: Office, listing: Listing) {
  const { number, end, usage, billedCents, tariffCents, working } = parallelBills;
  const columns = { number, end, usage, billedCents, tariffCents, difference, working };
  const where = and(
    inOffice(office),
    ne(billedCents, tariffCents),
    matching(listing.search, [number]),
  );
  const rows = office.db.select(columns).from(parallelBills).where(where).$dynamic();
  const sortable = { ...columns, usage: sql`cast(${usage} as real)` };
  return pageOf(
    office.db,
    rows,
    listing,
    orderOf(listing, sortable, [desc(sql`abs(${difference})`), asc(number)]),
  );
}

export function parallelTotals(office: Office) {
  const totals = office.db.select({
    bills: count(),
    differing: sql<number>`count(*) filter (where ${difference} <> 0)`,
    overCents: sql<number>`coalesce(sum(max(${difference}, 0)), 0)`,
    underCents: sql<number>`coalesce(sum(max(-(${difference}), 0)), 0)`,
  });
  return mustExist(totals.from(parallelBills).where(inOffice(office)).get());
}

export function clearComparison(office: Office): void {
  office.db.delete(parallelBills).where(inOffice(office)).run();
}

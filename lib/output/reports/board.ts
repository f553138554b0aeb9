// One month on one page, for a board. Each figure comes from the report that explains it.
import { addDays, addMonths, earlier } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { workDone } from "@/lib/records/work-orders/lists";
import { agedBalances } from "./aged-balances";
import { rollForward } from "./receivables";
import { waterLoss } from "./water-loss";

export const MONTHS_CHARTED = 12;

export async function boardReport(office: Office, month: IsoDate) {
  const to = earlier(addDays(addMonths(month, 1), -1), office.today);
  const months = Array.from({ length: MONTHS_CHARTED }, (_, at) =>
    addMonths(month, at + 1 - MONTHS_CHARTED),
  );
  const year = { from: months[0], to };
  const [money, water, aged, own] = [
    await rollForward.load(office, year),
    await waterLoss.load(office, year),
    await agedBalances.load(office, { to }),
    await rollForward.load(office, { from: month, to }),
  ];
  const history = months.map((first) => {
    const isOwn = (row: { month: string }) => row.month === english.monthAndYear(first);
    const { billed = 0, paid = 0 } = money.rows.find(isOwn) ?? {};
    return { month: first, billed, paid, water: water.rows.find(isOwn) };
  });
  const cents = (figure: unknown) => Number(figure ?? 0);
  return {
    to,
    history,
    money: {
      opening: cents(own.sums?.opening),
      billed: cents(own.sums?.billed),
      paid: cents(own.sums?.paid),
      adjusted: cents(own.sums?.adjusted),
      closing: cents(own.sums?.closing),
    },
    aging: (["upTo30", "upTo60", "upTo90", "older"] as const).map((key) => ({
      name: mustExist(agedBalances.columns.find((column) => column.key === key)).heading,
      cents: cents(aged.sums?.[key]),
    })),
    accountsOwing: aged.rows.filter(({ balance }) => balance > 0).length,
    /** Over the months charted that have both sides. */
    percentLost: water.sums?.percent ?? null,
    work: workDone(office, month, to),
  };
}

export type BoardReport = Awaited<ReturnType<typeof boardReport>>;

import { and, eq, gt, lt, sql } from "drizzle-orm";
import { inserter, prepared } from "@/db/prepared";
import { pastUse } from "@/db/schema";
import { addMonths } from "@/lib/core/calendar";
import { Refusal } from "@/lib/core/refusal";
import { english, inUnits } from "@/lib/platform/i18n/catalogs";
import { ACCOUNT_FIELD, accountFinder, type Importer } from "./importer";

const insertUse = inserter(pastUse);

const endingBetween = prepared((db) =>
  db
    .select()
    .from(pastUse)
    .where(
      and(
        eq(pastUse.accountId, sql.placeholder("accountId")),
        gt(pastUse.end, sql.placeholder("start")),
        lt(pastUse.start, sql.placeholder("end")),
      ),
    )
    .prepare(),
);

export const pastUseImporter: Importer = {
  title: "Past use",
  description:
    "Months that your old system billed, for charts, winter averages and high-use checks.",
  fields: () => [
    ACCOUNT_FIELD,
    { name: "period_start", label: "Period start", aliases: ["start", "start date", "from"] },
    {
      name: "period_end",
      label: "Period end",
      aliases: ["end", "end date", "to", "read date", "date"],
      required: true,
    },
    {
      name: "usage",
      label: "Gallons",
      aliases: ["use", "consumption", "gallons used"],
      required: true,
    },
  ],
  dateFields: ["period_start", "period_end"],
  begin(office) {
    const findAccount = accountFinder(office);
    return (cells) => {
      const account = findAccount(cells);
      const end = cells.date("period_end");
      const givenStart = cells.maybe("period_start", cells.date);
      const start = givenStart ?? addMonths(end, -1);
      if (start >= end) throw new Refusal("The period must end after it starts.", "period_end");
      if (end > account.openedOn) {
        const opened = english.date(account.openedOn);
        throw new Refusal(`Use after ${opened} comes from this account's reads.`, "period_end");
      }

      const use = { accountId: account.id, start, end, usage: cells.quantity("usage") };
      // A start that was only assumed may run a few days into the month before.
      const known = endingBetween(office.db)
        .all(use)
        .find((other) => givenStart || other.end === end);
      if (known && (known.end !== end || known.usage !== use.usage)) {
        const what = `${inUnits(office.utility.tariff, known.usage)} for ${english.period(known)}`;
        throw new Refusal(`Account ${account.number} already has ${what}.`, "usage");
      }
      return {
        claims: [
          {
            key: `${account.id} ${end}`,
            value: use.usage,
            about: "the account's use in that period",
          },
        ],
        write: known ? undefined : () => insertUse(office.db, use),
      };
    };
  },
};

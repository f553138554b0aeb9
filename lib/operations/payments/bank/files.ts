// Created, sent and settled are three separate facts, so that a file left on a desk is noticed.
import { and, desc, eq, getTableColumns, isNotNull, isNull, not, sql } from "drizzle-orm";
import { accounts, bankFiles, drafts, entries, mandates, prenotes } from "@/db/schema";
import { later, localTime } from "@/lib/core/calendar";
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { orNotFound, Refusal } from "@/lib/core/refusal";
import { seal, unseal } from "@/lib/platform/host/sealing";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { isHome } from "@/lib/rates/terms/vocabulary";
import { addBankingDays } from "@/lib/rules/working-days";
import { FILE_MODIFIERS, writeDebitFile, type Debit } from "./nacha-write";

export type BankFile = typeof bankFiles.$inferSelect;

/** Nacha has live entries wait this many banking days after their prenote has settled. */
const DAYS_AFTER_A_PRENOTE = 3;

/** The drafts that are in no file yet. One whose bank account is being tested has a `readyOn` that is later or not known. */
export function waitingDrafts({ db, utility }: Office) {
  const isReversed = sql`exists (select 1 from ${entries} r where r.reverses_id = ${drafts.entryId})`;
  return db
    .select({
      id: drafts.id,
      entryId: drafts.entryId,
      date: entries.date,
      cents: sql<number>`-${entries.cents}`,
      accountNumber: accounts.number,
      class: accounts.class,
      mandate: mandates,
      testedFrom: bankFiles.effectiveOn,
      testSentOn: bankFiles.sentOn,
    })
    .from(drafts)
    .innerJoin(entries, eq(entries.id, drafts.entryId))
    .innerJoin(accounts, eq(accounts.id, entries.accountId))
    .innerJoin(mandates, eq(mandates.id, drafts.mandateId))
    .leftJoin(prenotes, eq(prenotes.id, mandates.prenoteId))
    .leftJoin(bankFiles, eq(bankFiles.id, prenotes.fileId))
    .where(and(eq(drafts.utilityId, utility.id), isNull(drafts.fileId), not(isReversed)))
    .orderBy(drafts.id)
    .all()
    .map(({ testedFrom, testSentOn, ...draft }) => {
      const settledOn =
        testedFrom && testSentOn && later(testedFrom, addBankingDays(testSentOn, 1));
      const isTested = draft.mandate.prenoteId !== null && !utility.settings.bank?.skipsPrenotes;
      // A file is dated for the next banking day.
      const testOver = settledOn
        ? later(draft.date, addBankingDays(settledOn, DAYS_AFTER_A_PRENOTE - 1))
        : undefined;
      return { ...draft, readyOn: isTested ? testOver : draft.date };
    });
}

function waitingPrenotes({ db, utility }: Office) {
  if (utility.settings.bank?.skipsPrenotes) return [];
  const isWanted = sql`exists (select 1 from mandates m where m.account_id = ${accounts.id} and m.prenote_id = ${prenotes.id} and not m.is_refused
    and (m.kind = 'autopay' and m.ended_on is null or exists (select 1 from drafts d where d.utility_id = m.utility_id and d.file_id is null and d.mandate_id = m.id
      and not exists (select 1 from entries r where r.reverses_id = d.entry_id))))`;
  return db
    .select({
      id: prenotes.id,
      accountNumber: accounts.number,
      class: accounts.class,
      mandate: mandates,
    })
    .from(prenotes)
    .innerJoin(mandates, eq(mandates.id, prenotes.mandateId))
    .innerJoin(accounts, eq(accounts.id, mandates.accountId))
    .where(and(eq(prenotes.utilityId, utility.id), isNull(prenotes.fileId), isWanted))
    .orderBy(prenotes.id)
    .all();
}

/** What a file that was made today would hold, and the drafts that must still wait. */
export function nextBankFile(office: Office) {
  const waiting = waitingDrafts(office);
  const isReady = ({ readyOn, date }: (typeof waiting)[number]) =>
    readyOn !== undefined && (readyOn <= office.today || readyOn === date);
  return {
    drafts: waiting.filter(isReady),
    held: waiting.filter((draft) => !isReady(draft)),
    prenotes: waitingPrenotes(office),
  };
}

export const describeNextFile = ({ drafts, prenotes }: ReturnType<typeof nextBankFile>) =>
  [
    drafts.length > 0 &&
      `Drafts waiting: ${english.number(drafts.length)}, for ${english.money(sumCents(drafts))}.`,
    prenotes.length > 0 && `New bank accounts to test: ${english.number(prenotes.length)}.`,
  ]
    .filter(Boolean)
    .join(" ");

export function isWithBank({ db }: Office, entryId: number): boolean {
  return (
    db
      .select()
      .from(drafts)
      .where(and(eq(drafts.entryId, entryId), isNotNull(drafts.fileId)))
      .get() !== undefined
  );
}

const { sealedContent, ...listed } = getTableColumns(bankFiles);

/** Latest first. */
export function bankFilesOf({ db, utility }: Office) {
  return db
    .select(listed)
    .from(bankFiles)
    .where(eq(bankFiles.utilityId, utility.id))
    .orderBy(desc(bankFiles.id))
    .all();
}

export function bankFileById({ db, utility }: Office, id: number): BankFile {
  return orNotFound(
    db
      .select()
      .from(bankFiles)
      .where(and(eq(bankFiles.utilityId, utility.id), eq(bankFiles.id, id)))
      .get(),
  );
}

export const contentOf = (file: BankFile) => unseal("bank", file.sealedContent);

/** Trace numbers end in seven digits, which drafts, prenotes and the offset share. */
const FIRST_PRENOTE_TRACE = 9_000_000;
export const OFFSET_TRACE = 9_999_999;

type Drawn = Pick<
  ReturnType<typeof waitingPrenotes>[number],
  "id" | "accountNumber" | "class" | "mandate"
>;

function debitOf(
  { id, accountNumber, mandate, class: customerClass }: Drawn,
  cents: number,
  trace: string,
): Debit & { id: number } {
  const { holder, routing, type, isBusiness, channel, kind, sealedNumber } = mandate;
  return {
    id,
    holder,
    routing,
    cents,
    accountNumber,
    trace,
    type: type === "savings" ? type : "checking",
    entryClass: (isBusiness ?? !isHome(customerClass)) ? "CCD" : channel === "web" ? "WEB" : "PPD",
    isRecurring: kind === "autopay",
    number: unseal("bank", sealedNumber),
  };
}

/** Puts every draft that is ready, and every prenote, into one file. Each is in one file only. */
export function createBankFile(office: Office): number {
  const { db, utility, today, clock } = office;
  const originator = utility.settings.bank;
  const next = nextBankFile(office);
  const nth = bankFilesOf(office).filter(({ createdOn }) => createdOn === today).length;
  if (!originator) throw new Refusal("Enter your bank’s details in Settings first.");
  if (next.drafts.length + next.prenotes.length === 0)
    throw new Refusal(
      next.held.length > 0
        ? "The drafts are waiting for their bank accounts’ prenotes."
        : "No draft is waiting.",
    );
  if (nth >= FILE_MODIFIERS.length)
    throw new Refusal("A bank takes no more files than this in one day.");

  const traceOf = (sequence: number) =>
    originator.routing.slice(0, 8) + String(sequence).padStart(7, "0");
  const debits = next.drafts.map((draft) =>
    debitOf(draft, draft.cents, traceOf(draft.id % FIRST_PRENOTE_TRACE)),
  );
  const tests = next.prenotes.map((prenote) =>
    debitOf(
      prenote,
      0,
      traceOf(FIRST_PRENOTE_TRACE + (prenote.id % (OFFSET_TRACE - FIRST_PRENOTE_TRACE))),
    ),
  );
  const { sealedOffset } = originator;
  const effectiveOn = addBankingDays(today, 1);
  const createdAt = localTime(clock(), utility.tariff.time_zone).replace(":", "");
  const content = writeDebitFile({
    originator,
    companyName: utility.name,
    createdOn: today,
    createdAt,
    nth,
    effectiveOn,
    debits: [...debits, ...tests],
    offset: sealedOffset
      ? { number: unseal("bank", sealedOffset), trace: traceOf(OFFSET_TRACE) }
      : undefined,
  });
  const file = {
    utilityId: utility.id,
    createdOn: today,
    effectiveOn,
    drafts: debits.length,
    cents: sumCents(debits),
  };
  const { id: fileId } = db
    .insert(bankFiles)
    .values({ ...file, sealedContent: seal("bank", content) })
    .returning({ id: bankFiles.id })
    .get();
  for (const [table, rows] of [
    [drafts, debits],
    [prenotes, tests],
  ] as const) {
    const assign = db
      .update(table)
      .set({ fileId, trace: sql`${sql.placeholder("trace")}` })
      .where(eq(table.id, sql.placeholder("id")))
      .prepare();
    for (const { id, trace } of rows) assign.run({ id, trace });
  }
  return fileId;
}

export function markBankFile(
  office: Office,
  id: number,
  step: "sent" | "settled",
  date: IsoDate,
): void {
  const file = bankFileById(office, id);
  const previous = step === "sent" ? file.createdOn : file.sentOn;
  if (!previous) throw new Refusal("Record that the file was sent first.");
  if (date < previous)
    throw new Refusal(
      `That is before ${english.date(previous)}, when it was ${step === "sent" ? "made" : "sent"}.`,
      "date",
    );
  office.db
    .update(bankFiles)
    // A file of prenotes alone brings no money to look for.
    .set(
      step === "sent"
        ? { sentOn: date, ...(file.cents === 0 && { settledOn: date }) }
        : { settledOn: date },
    )
    .where(eq(bankFiles.id, id))
    .run();
}

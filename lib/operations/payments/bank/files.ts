// Created, sent and settled are three separate facts, so that a file left on a desk is noticed.
import { and, desc, eq, getTableColumns, isNotNull, isNull, not, sql } from "drizzle-orm";
import { accounts, bankFiles, drafts, entries, mandates } from "@/db/schema";
import { localTime } from "@/lib/core/calendar";
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { orNotFound, Refusal } from "@/lib/core/refusal";
import { seal, unseal } from "@/lib/platform/host/sealing";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { isHome } from "@/lib/rates/terms/vocabulary";
import { addWorkingDays, FEDERAL_ONLY } from "@/lib/rules/working-days";
import { FILE_MODIFIERS, writeDebitFile } from "./nacha-write";

export type BankFile = typeof bankFiles.$inferSelect;

export function waitingDrafts({ db, utility }: Office) {
  const isReversed = sql`exists (select 1 from ${entries} r where r.reverses_id = ${drafts.entryId})`;
  return db
    .select({
      id: drafts.id,
      date: entries.date,
      cents: sql<number>`-${entries.cents}`,
      accountNumber: accounts.number,
      class: accounts.class,
      mandate: mandates,
    })
    .from(drafts)
    .innerJoin(entries, eq(entries.id, drafts.entryId))
    .innerJoin(accounts, eq(accounts.id, entries.accountId))
    .innerJoin(mandates, eq(mandates.id, drafts.mandateId))
    .where(and(eq(drafts.utilityId, utility.id), isNull(drafts.fileId), not(isReversed)))
    .orderBy(drafts.id)
    .all();
}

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

/** Puts every waiting draft into one file. A draft is in one file only. */
export function createBankFile(office: Office): number {
  const { db, utility, today, clock } = office;
  const originator = utility.settings.bank;
  const waiting = waitingDrafts(office);
  const nth = bankFilesOf(office).filter(({ createdOn }) => createdOn === today).length;
  if (!originator) throw new Refusal("Enter your bank’s details in Settings first.");
  if (waiting.length === 0) throw new Refusal("No draft is waiting.");
  if (nth >= FILE_MODIFIERS.length)
    throw new Refusal("A bank takes no more files than this in one day.");

  const debits = waiting.map(({ id, cents, accountNumber, mandate, ...account }) => ({
    ...mandate,
    id,
    entryClass: !isHome(account.class)
      ? ("CCD" as const)
      : mandate.channel === "web"
        ? ("WEB" as const)
        : ("PPD" as const),
    isRecurring: mandate.kind === "autopay",
    number: unseal("bank", mandate.sealedNumber),
    cents,
    accountNumber,
    trace: originator.routing.slice(0, 8) + String(id % 1e7).padStart(7, "0"),
  }));
  // The banks' holidays, not the office's.
  const effectiveOn = addWorkingDays(FEDERAL_ONLY, today, 1);
  const createdAt = localTime(clock(), utility.tariff.time_zone).replace(":", "");
  const content = writeDebitFile({
    originator,
    companyName: utility.name,
    createdOn: today,
    createdAt,
    nth,
    effectiveOn,
    debits,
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
  const assign = db
    .update(drafts)
    .set({ fileId, trace: sql`${sql.placeholder("trace")}` })
    .where(eq(drafts.id, sql.placeholder("id")))
    .prepare();
  for (const { id, trace } of debits) assign.run({ id, trace });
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
    .set(step === "sent" ? { sentOn: date } : { settledOn: date })
    .where(eq(bankFiles.id, id))
    .run();
}

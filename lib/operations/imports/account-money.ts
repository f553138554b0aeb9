import { addDays, addMonths } from "@/lib/core/calendar";
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import type { Authorization } from "@/lib/operations/payments/bank/mandates";
import {
  isBankAccountNumber,
  isRoutingNumber,
  withoutSpacing,
} from "@/lib/operations/payments/bank/numbers";
import { Sensitive } from "@/lib/platform/host/sealing";
import { english } from "@/lib/platform/i18n/catalogs";
import { acceptedPayments, type Office } from "@/lib/platform/office/office";
import { Cells } from "@/lib/platform/tables/cells";
import { isSupplied } from "@/lib/platform/tables/mapping";
import type { EarlierDeposit } from "@/lib/records/deposits/held";
import { AGES } from "./account-fields";
import { refuseIfFuture, unlessPlaceholder, type FileFacts } from "./importer";

// What an account brings with it: its balance by age, its deposit, and its bank draft.

export interface OpeningPart {
  date: IsoDate;
  cents: number;
}

type Age = keyof typeof AGES;

const OVER: Age[] = ["over_120", "over_90", "over_60", "over_30"];

/** Oldest first. Each part is dated as young as its heading allows, and a balance with no ages is dated at the last read. */
function balancePartsIn(
  office: Office,
  cells: Cells,
  file: FileFacts,
  readOn: IsoDate,
): OpeningPart[] {
  const has = (field: string) => isSupplied(file.mapping, field);
  const centsOf = (field: string) => cells.maybe(field, cells.cents);
  // Beside the ages, "past due" is only their sum.
  const older: Age[] = [...OVER, "days_1_to_30", ...(OVER.some(has) ? [] : ["past_due" as const])];
  const [total, current] = [centsOf("balance"), centsOf("current")];
  if (!older.some(has))
    return [{ date: readOn, cents: total ?? current ?? 0 }].filter(({ cents }) => cents);

  const parts = older.map((age) => ({ age, cents: centsOf(age) ?? 0 }));
  const newest =
    current ??
    (has("current") && parts.some(({ cents }) => cents)
      ? 0
      : (total ?? sumCents(parts)) - sumCents(parts));
  const sum = newest + sumCents(parts);
  if (total !== undefined && total !== sum)
    throw new Refusal(
      `The total is ${english.money(total)}, and its parts by age come to ${english.money(sum)}.`,
      "balance",
    );
  const given = cells.maybe("balance_date", cells.date);
  const asOf = given ? refuseIfFuture(office, given, "balance_date") : agedAsOf(office, file);
  return [...parts, { age: "current" as const, cents: newest }]
    .filter(({ cents }) => cents)
    .map(({ age, cents }) => ({ date: addDays(asOf, -AGES[age]), cents }));
}

/** A credit in a column of its own may be written with or without its minus. */
export function openingPartsIn(
  office: Office,
  cells: Cells,
  file: FileFacts,
  readOn: IsoDate,
): OpeningPart[] {
  const credit = cells.maybe("less_credit", cells.cents);
  return [
    ...balancePartsIn(office, cells, file, readOn),
    ...(credit ? [{ date: readOn, cents: -Math.abs(credit) }] : []),
  ];
}

/** A title's date is the day of the export, unless it is in the future or long past. */
export const agedAsOf = ({ today }: Office, { printedOn }: FileFacts) =>
  printedOn && printedOn <= today && printedOn > addMonths(today, -12) ? printedOn : today;

export function depositsIn(
  office: Office,
  cells: Cells,
  { mapping }: FileFacts,
  readOn: IsoDate,
): EarlierDeposit[] {
  return (["deposit", "membership"] as const).flatMap((kind) => {
    const cents = cells.maybe(kind, cells.cents);
    if (!cents) return [];
    if (cents < 0) throw new Refusal(`A ${kind} cannot be less than $0.00.`, kind);
    if (kind === "membership" || !isSupplied(mapping, "deposit_date"))
      return [{ kind, cents, paidOn: readOn }];
    if (!cells.optional("deposit_date"))
      throw new Refusal("A deposit needs its date, from which interest runs.", "deposit_date");
    return [
      { kind, cents, paidOn: refuseIfFuture(office, cells.date("deposit_date"), "deposit_date") },
    ];
  });
}

/** 27 and 37 are the bank's own codes for a debit of each. */
const BANK_ACCOUNT_TYPES = {
  c: "checking",
  ck: "checking",
  chk: "checking",
  27: "checking",
  s: "savings",
  sv: "savings",
  sav: "savings",
  37: "savings",
} as const;

export function bankDraftIn(
  office: Office,
  cells: Cells,
  holder: string,
): Authorization | undefined {
  const [aba, number] = ["routing", "bank_account"].map((field) =>
    withoutSpacing(unlessPlaceholder(cells, field) ?? ""),
  );
  if (!aba && !number) return undefined;
  if (!aba || !number)
    throw new Refusal(
      `A bank draft needs both of its numbers. Empty this to leave the draft out.`,
      aba ? "routing" : "bank_account",
    );
  if (!acceptedPayments(office).includes("bank_draft"))
    throw new Refusal(
      "This utility does not accept bank drafts. Leave their columns out.",
      "routing",
    );
  // A spreadsheet drops a first zero, and the check digit shows whether that was it.
  const routing = aba.replace(/^\d{8}$/, "0$&");
  if (!isRoutingNumber(routing))
    throw new Refusal(`"${aba}" is not a bank's routing number.`, "routing");
  if (!isBankAccountNumber(number))
    throw new Refusal(
      "A bank account's number is 4 to 17 digits, with none masked.",
      "bank_account",
    );
  return {
    holder,
    routing,
    number: new Sensitive(number),
    type:
      cells.maybe("bank_account_type", (field) =>
        cells.choice(field, ["checking", "savings"], BANK_ACCOUNT_TYPES),
      ) ?? "checking",
    channel: "paper",
    wording:
      "Brought in from the earlier billing system. The utility holds the signed authorization on paper.",
  };
}

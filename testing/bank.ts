// A bank's side of autopay.
import { toDollars } from "@/lib/core/numbers";
import { startAutopay } from "@/lib/operations/payments/bank/autopay";
import {
  bankFileById,
  contentOf,
  createBankFile,
  waitingDrafts,
} from "@/lib/operations/payments/bank/files";
import { applyBankFile } from "@/lib/operations/payments/bank/replies";
import { bankAccount, billedInMarch, mornings } from "./collections";
import { act, on } from "./office";

export const enroll = (office, account, date = "2026-03-05", changes = {}) =>
  act(office, () => startAutopay(on(office, date), account, bankAccount(changes)));

export const drafted = (office) => waitingDrafts(office).map(({ cents }) => toDollars(cents));

export const fileOf = (office, date = "2026-03-23") =>
  contentOf(
    bankFileById(
      office,
      act(office, () => createBankFile(on(office, date))),
    ),
  );

const digits = (value, width) => String(value).padStart(width, "0");

/** One entry and its addenda, laid out by position. By default it answers the first draft of the account given. */
export function replyFile(account, code, changes = {}) {
  const { cents = code.startsWith("C") ? 0 : 9397, trace = "123123120000001", data = "" } = changes;
  const {
    company = "1000000000",
    number = "000987654321",
    id = account.number,
    kind = "26",
  } = changes;
  const totals = `0012312312${digits(cents, 12)}${digits(0, 12)}`;
  return [
    "101 123123123 1231231232603250900A094101",
    `5225WIMBERLEY WATER                     ${company}WEBUTIL BILL       260324   1123123120000001`,
    `6${kind}123123123${number.padEnd(17)}${digits(cents, 10)}${id.padEnd(15)}${"ADA MUNOZ".padEnd(22)}  1123123129999999`,
    `7${code.startsWith("C") ? 98 : 99}${code}${trace}      12312312${data.padEnd(44)}123123129999999`,
    `8225000002${totals}`,
    `900000100000100000002${totals}`,
  ].join("\n");
}

/** Ways to answer an account's drafts on March 25. */
export function answering(office, account) {
  const apply = (text) => act(office, () => applyBankFile(on(office, "2026-03-25"), text));
  const file = (code, changes) => replyFile(account, code, changes);
  return { office, account, apply, file, answer: (code, changes) => apply(file(code, changes)) };
}

/** An autopay draft of $93.97 that has gone to the bank. */
export function draftSent() {
  const { office, account } = billedInMarch();
  enroll(office, account);
  mornings(office, "2026-03-23");
  fileOf(office);
  return answering(office, account);
}

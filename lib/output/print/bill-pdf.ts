import type { Statement } from "@/lib/operations/billing/statement";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { finish, newPdf } from "@/lib/platform/pdf/typeset";
import type { Account } from "@/lib/records/accounts/find";
import type { Bill } from "@/lib/records/bills/bills";
import { addBillPage } from "./bill-page";
import { linkQrCode } from "./bill-stub";

export function billFileName({ number }: Account, { end }: Bill): string {
  return `bill-${number.replace(/\W+/g, "-")}-${end}`;
}

export function billPdf(office: Office, account: Account, statement: Statement, words: Words) {
  const pdf = newPdf(words.t("bill.title", { period: words.period(statement.bill) }), words.locale);
  const printing = { pdf, words, office, account, statement };
  addBillPage(printing);
  linkQrCode(printing);
  return finish(pdf);
}

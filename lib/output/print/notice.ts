// A termination notice, with what 16 TAC §24.167(a)(1) lists, in English and Spanish on one page.
import type { PrintedNotice } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { reconnectFee } from "@/lib/operations/collections/shutoffs";
import { onlineMethods } from "@/lib/operations/payments/online";
import { howToPay, payLink } from "@/lib/output/wording/statement";
import { english, wordsIn } from "@/lib/platform/i18n/catalogs";
import { officeHoursInWords } from "@/lib/platform/i18n/office-hours";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { barcode } from "@/lib/platform/pdf/barcode";
import { paragraphs } from "@/lib/platform/pdf/letter-blocks";
import { qrCode } from "@/lib/platform/pdf/qr";
import {
  drain,
  finish,
  gap,
  INK,
  newPdf,
  pair,
  rule,
  stack,
  text,
  type Block,
  type Pdf,
} from "@/lib/platform/pdf/typeset";
import { stubCodeOf } from "@/lib/records/accounts/exact";
import { accountById, type Account } from "@/lib/records/accounts/find";
import type { TerminationNotice } from "@/lib/records/standing/service";
import { addLetterPage } from "./letter";

const COLUMN = { y: 246, width: 252, height: 520 };

function column(
  pdf: Pdf,
  words: Words,
  office: Office,
  account: Account,
  notice: PrintedNotice,
): Block[] {
  const { t, money, date } = words;
  const { phone = "", address = "", settings } = office.utility;
  const fees = [false, true].map((afterHours) =>
    reconnectFee(office, account, "nonpayment", afterHours),
  );
  const [usual = 0, afterHours = 0] = fees.map((item) => item?.cents ?? 0);
  const row = (label: string, value: string) => [
    pair(pdf, label, value, { size: 10.5 }, { size: 10.5, bold: true }),
    gap(3),
  ];
  return [
    text(pdf, t("notice.title"), { size: 19, bold: true }),
    rule(pdf, INK),
    gap(4),
    ...row(t("notice.pastDue"), money(notice.pastDueCents)),
    ...row(t("notice.payBy"), date(notice.payBy)),
    ...row(t("notice.shutoffOn"), date(notice.shutoffOn)),
    ...row(t("notice.fee"), money(usual)),
    ...(afterHours > usual ? row(t("notice.afterHoursFee"), money(afterHours)) : []),
    rule(pdf),
    gap(4),
    ...paragraphs(pdf, [
      t("notice.what", { address: account.address, date: date(notice.payBy) }),
      howToPay(words, office, account),
      t("notice.options"),
      t("notice.office", {
        phone,
        address,
        hours: officeHoursInWords(words, settings.officeHours ?? ""),
      }),
      t("mail.recourse"),
    ]),
  ];
}

export async function* noticesPdf(
  office: Office,
  all: TerminationNotice[],
): AsyncGenerator<Buffer> {
  const pdf = newPdf("Termination notices", "en");
  for (const { accountId, printed } of all) {
    const account = accountById(office, accountId);
    const notice = mustExist(printed);
    // To the customer who is liable, even where a renter gets the bills.
    addLetterPage(
      pdf,
      office,
      { name: account.name, mailingAddress: account.mailingAddress ?? account.address },
      [],
    );
    stack(pdf, { x: 362, y: 172, width: 214, height: 60 }, [
      pair(pdf, "Date · Fecha", english.shortDate(notice.date)),
      pair(pdf, "Account · Cuenta", account.number),
      pair(pdf, "Bill code · Código", account.billCode),
      gap(4),
      barcode(pdf, stubCodeOf(account), 18),
    ]);
    const link = onlineMethods(office).length > 0 && payLink(office, account);
    if (link) {
      stack(pdf, { x: 492, y: 48, width: 84, height: 110 }, [
        qrCode(pdf, link, 84),
        text(pdf, "Pay · Pagar", { align: "center", bold: true }),
      ]);
    }
    stack(pdf, { ...COLUMN, x: 42 }, column(pdf, wordsIn("en"), office, account, notice));
    stack(pdf, { ...COLUMN, x: 318 }, column(pdf, wordsIn("es"), office, account, notice));
    yield drain(pdf);
  }
  yield* finish(pdf);
}

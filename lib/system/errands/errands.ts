// What the pages leave to another process: making a PDF, and reading a file that someone has uploaded.
import { writeFile } from "node:fs/promises";
import { mustExist } from "@/lib/core/invariant";
import type { Locale } from "@/lib/core/locales";
import { Refusal } from "@/lib/core/refusal";
import { statementOf } from "@/lib/operations/billing/statement";
import { openNotices } from "@/lib/operations/collections/notices";
import { applyBankFile } from "@/lib/operations/payments/bank/replies";
import { startTariffDraft } from "@/lib/operations/rate-changes/tariff-drafts";
import { lettersPdf } from "@/lib/output/channels/paper";
import {
  generalNoticePdf,
  outageReportPdf,
  rationingNoticesPdf,
  statusReportPdf,
} from "@/lib/output/print/advisories";
import { billPdf } from "@/lib/output/print/bill-pdf";
import { depositSlipPdf } from "@/lib/output/print/deposit-slip";
import { routeSheetPdf, workListPdf } from "@/lib/output/print/field-lists";
import { letterPdf } from "@/lib/output/print/letter";
import { noticesPdf } from "@/lib/output/print/notice";
import { alignmentSheetPdf } from "@/lib/output/print/postcard-stock";
import { rateNoticePdf } from "@/lib/output/print/rate-notice";
import { receiptPdf } from "@/lib/output/print/receipt";
import { yearlyStatementPdf } from "@/lib/output/print/yearly-statement";
import { audited } from "@/lib/platform/host/host";
import { logError } from "@/lib/platform/host/log";
import { storageFault } from "@/lib/platform/host/storage-faults";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { readTariffFile } from "@/lib/platform/office/tariff-files";
import { decodeText } from "@/lib/platform/tables/encoding";
import { asWritten } from "@/lib/rates/tariff/parse";
import type { Account } from "@/lib/records/accounts/find";

/** Each takes an office, and then only plain data. */
const PAPERS = {
  bill: (office: Office, account: Account, billId: number, locale: Locale) =>
    billPdf(
      office,
      account,
      statementOf(office, account, billId),
      wordsIn(locale, office.utility.tariff),
    ),
  yearlyStatement: (office: Office, account: Account, year: number, locale: Locale) =>
    yearlyStatementPdf(wordsIn(locale, office.utility.tariff), office, account, year),
  rateNotice(office: Office, at: number) {
    const { versions } = office.utility.tariff;
    return rateNoticePdf(office, mustExist(versions[at - 1]), mustExist(versions[at]));
  },
  notices: (office: Office) => noticesPdf(office, openNotices(office, "to_mail")),
  alignmentSheet: ({ utility }: Office) => alignmentSheetPdf(utility.settings.postcard),
  depositSlip: depositSlipPdf,
  generalNotice: generalNoticePdf,
  letter: letterPdf,
  letters: lettersPdf,
  outageReport: outageReportPdf,
  rationingNotices: rationingNoticesPdf,
  receipt: receiptPdf,
  routeSheet: routeSheetPdf,
  statusReport: statusReportPdf,
  workList: workListPdf,
};

export type Paper = keyof typeof PAPERS;
export type AfterOffice<Work> = Work extends (office: Office, ...args: infer Args) => unknown
  ? Args
  : never;
export type PaperArgs<Name extends Paper> = AfterOffice<(typeof PAPERS)[Name]>;

export const ERRANDS = {
  /** It goes to a file, since a run of notices may be too large to hold. */
  async writePaper(office: Office, path: string, name: Paper, args: unknown[]): Promise<void> {
    const make = PAPERS[name] as (
      office: Office,
      ...args: unknown[]
    ) => Buffer | Iterable<Buffer> | AsyncIterable<Buffer>;
    await writeFile(path, make(office, ...args), { mode: 0o600 });
  },
  startDraftFromFile(office: Office, fileName: string, content: Uint8Array): void {
    const from = asWritten(readTariffFile(fileName, Buffer.from(content)).source);
    audited(office, "start tariff draft", { fileName }, () => startTariffDraft(office, from));
  },
  /** Returns how many of its replies were new. */
  applyBankFile: (office: Office, fileName: string, content: Uint8Array): number =>
    audited(
      office,
      "apply bank file",
      { fileName },
      () => applyBankFile(office, decodeText(Buffer.from(content))),
      true,
    ).length,
};

export type Errand = keyof typeof ERRANDS;

export interface AskedErrand extends Pick<Office, "actor" | "role"> {
  utilityId: number;
  name: Errand;
  args: unknown[];
}

export type ErrandAnswer = { result: unknown } | { refusal: string } | { hasFailed: true };

export async function answerErrand(
  office: Office,
  { name, args }: AskedErrand,
): Promise<ErrandAnswer> {
  try {
    return {
      result: await (ERRANDS[name] as (office: Office, ...args: unknown[]) => unknown)(
        office,
        ...args,
      ),
    };
  } catch (error) {
    const refusal = error instanceof Refusal ? error.message : storageFault(error);
    if (!refusal) logError(error, `${name} errand`);
    return refusal ? { refusal } : { hasFailed: true };
  }
}

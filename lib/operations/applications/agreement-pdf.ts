import { wordsIn } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { letterhead, paragraphs, quoteBlocks } from "@/lib/platform/pdf/letter-blocks";
import {
  bytesOf,
  gap,
  heading,
  INK,
  MUTED,
  newPdf,
  rule,
  stack,
  text,
} from "@/lib/platform/pdf/typeset";
import { agreementClauses } from "./agreement-wording";
import type { Application } from "./applications";

/** The service agreement as it stands at the moment of signing, with the cost that was shown. */
export function agreementPdf(office: Office, application: Application, signature: string): Buffer {
  const words = wordsIn(application.language);
  const { t } = words;
  const { name, reference, serviceAddress: address } = application;
  const pdf = newPdf(t("agreement.title"), words.locale);
  const clauses = agreementClauses(words, office).map((clause, index) => `${index + 1}. ${clause}`);
  const at = words.moment(office.clock(), office.utility.tariff.time_zone);
  pdf.addPage({ size: "LETTER", margin: 0 });
  stack(pdf, { x: 72, y: 54, width: 468, height: 690 }, [
    ...letterhead(pdf, office),
    text(pdf, t("agreement.title"), { size: 15, bold: true }),
    text(pdf, `${name} · ${t("mail.aboutApplication", { reference, address })}`, { color: MUTED }),
    gap(10),
    ...paragraphs(pdf, clauses),
    ...heading(pdf, t("agreement.cost")),
    ...quoteBlocks(pdf, words, application.quote),
    text(pdf, signature, { size: 14, bold: true }),
    rule(pdf, INK),
    text(pdf, t("agreement.signed", { at, email: application.email }), { color: MUTED }),
  ]);
  return bytesOf(pdf);
}

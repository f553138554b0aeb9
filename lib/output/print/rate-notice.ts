import { LOCALES } from "@/lib/core/locales";
import { noticeBills } from "@/lib/operations/rate-changes/impact";
import { english, wordsIn } from "@/lib/platform/i18n/catalogs";
import { choiceName } from "@/lib/platform/i18n/choices";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { letterhead, paragraphs } from "@/lib/platform/pdf/letter-blocks";
import { bytesOf, gap, newPdf, pair, rule, stack, text } from "@/lib/platform/pdf/typeset";
import type { Version } from "@/lib/rates/tariff/schema";

/** A page in English and Spanish, to go out with the bills. */
export function rateNoticePdf(office: Office, before: Version, after: Version): Buffer {
  const { tariff } = office.utility;
  const { attributes, rows } = noticeBills(tariff, before, after);
  const pdf = newPdf(english.t("change.noticeTitle"), "en");
  const notice = (words: Words) => {
    const { t, money } = words;
    const [customer = "", size = ""] = ["class", "meter_size"].map((name) =>
      choiceName(words, name, attributes[name] ?? "").toLowerCase(),
    );
    const compared = rows.flatMap(({ usage, nowCents, thenCents }) => [
      pair(
        pdf,
        t("line.gallons", { gallons: words.number(usage) }),
        t("change.noticeRow", { now: money(nowCents), then: money(thenCents) }),
        { size: 12, bold: true },
      ),
      rule(pdf),
    ]);
    return [
      text(pdf, t("change.noticeTitle"), { size: 15, bold: true }),
      gap(8),
      ...paragraphs(pdf, [
        t("change.noticeText", { date: words.date(after.effective), customer, size }),
      ]),
      ...compared,
      gap(6),
      ...paragraphs(pdf, [
        t("change.noticeMore"),
        ...(after.docket ? [t("change.docket", { docket: after.docket })] : []),
      ]),
      gap(24),
    ];
  };
  pdf.addPage({ size: "LETTER", margin: 0 });
  stack(pdf, { x: 72, y: 54, width: 468, height: 690 }, [
    ...letterhead(pdf, office),
    ...LOCALES.flatMap((locale) => notice(wordsIn(locale, tariff))),
  ]);
  return bytesOf(pdf);
}

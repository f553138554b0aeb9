import { and, eq, gte } from "drizzle-orm";
import { accounts, requests } from "@/db/schema";
import { LOCALES } from "@/lib/core/locales";
import { hoursOut, type Advisory } from "@/lib/operations/advisories/advisories";
import {
  programOf,
  rationingPlanFigures,
  type Rationing,
} from "@/lib/operations/advisories/rationing";
import { violationsIn } from "@/lib/operations/advisories/violations";
import {
  daysInWords,
  describeAdvisory,
  rationingNotice,
  rationingTitle,
  ruleInWords,
  stageNumeral,
} from "@/lib/operations/advisories/wording";
import { selectRequests } from "@/lib/operations/requests/requests";
import { english, englishFor, wordsIn } from "@/lib/platform/i18n/catalogs";
import { sectionName } from "@/lib/platform/i18n/lines";
import type { Office } from "@/lib/platform/office/office";
import { letterhead, paragraphs } from "@/lib/platform/pdf/letter-blocks";
import {
  bytesOf,
  drain,
  finish,
  gap,
  MUTED,
  newPdf,
  rule,
  stack,
  text,
  type Block,
  type Pdf,
} from "@/lib/platform/pdf/typeset";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import { isInService, selectAccounts } from "@/lib/records/accounts/find";
import type { Penalty } from "@/lib/rules/rationing";
import { addLetterPage } from "./letter";

function titled(pdf: Pdf, caption: string, title: string): Block[] {
  return [
    text(pdf, caption, { color: MUTED }),
    gap(6),
    text(pdf, title, { size: 15, bold: true }),
    gap(10),
  ];
}

/** The written notice, a page for each account in its own language, with its own days or cap. */
export async function* rationingNoticesPdf(
  office: Office,
  rationing: Rationing,
): AsyncGenerator<Buffer> {
  const pdf = newPdf("Rationing notices", "en");
  const served = selectAccounts(
    office.db,
    and(eq(accounts.utilityId, office.utility.id), isInService),
  );
  for (const account of served.orderBy(accounts.number).all()) {
    const words = wordsIn(account.language, office.utility.tariff);
    const { name, number, address, mailingAddress, renter } = account;
    // A renter is the one who waters, and the customer is the one who is liable.
    for (const to of [
      { name, mailingAddress: mailingAddress ?? address },
      ...(renter ? [{ name: renter.name, mailingAddress: renter.address }] : []),
    ]) {
      addLetterPage(pdf, office, to, [
        ...titled(
          pdf,
          words.t("mail.aboutAccount", { number, address }),
          words.t("watering.noticeTitle", { stage: stageNumeral(rationing.rule.stage) }),
        ),
        ...paragraphs(pdf, rationingNotice(words, office, rationing, account)),
      ]);
    }
    yield drain(pdf);
  }
  yield* finish(pdf);
}

function addPlainPage(pdf: Pdf, office: Office, body: Block[]): void {
  pdf.addPage({ size: "LETTER", margin: 0 });
  stack(pdf, { x: 72, y: 54, width: 468, height: 684 }, [...letterhead(pdf, office), ...body]);
}

/** The notice addressed to nobody, in both languages, for doors and for the regulator. */
export function generalNoticePdf(office: Office, rationing: Rationing): Buffer {
  const pdf = newPdf("Rationing notice", "en");
  for (const locale of LOCALES) {
    const words = wordsIn(locale, office.utility.tariff);
    const groups = rationing.rule.kind === "five_day" ? ["0", "2", "4", "6", "8"] : [];
    const calendar = groups.map((house) =>
      [
        words.t("watering.endingIn", { first: house, second: Number(house) + 1 }),
        ...daysInWords(words, rationing, { house }),
      ].join("\n"),
    );
    addPlainPage(pdf, office, [
      ...titled(
        pdf,
        words.date(rationing.declaredOn),
        words.t("watering.noticeTitle", { stage: stageNumeral(rationing.rule.stage) }),
      ),
      ...paragraphs(pdf, [...rationingNotice(words, office, rationing), ...calendar]),
    ]);
  }
  return bytesOf(pdf);
}

function regulatorReport(
  office: Office,
  title: string,
  opening: string,
  facts: [string, string | null | undefined][],
): Buffer {
  const pdf = newPdf(title, "en");
  const all = [["Certificate", office.utility.tariff.certificate], ...facts] as const;
  addPlainPage(pdf, office, [
    ...titled(pdf, english.date(office.today), title),
    ...paragraphs(pdf, [opening]),
    ...all.flatMap(([label, value]) =>
      value ? [text(pdf, label, { color: MUTED }), ...paragraphs(pdf, [value])] : [],
    ),
    gap(36),
    rule(pdf, MUTED),
    text(pdf, "Signature and title", { color: MUTED }),
  ]);
  return bytesOf(pdf);
}

export function outageReportPdf(office: Office, advisory: Advisory): Buffer {
  const { kind, service, cause, details, startsAt, endsAt, accounts, remedy } = advisory;
  const { section } = office.version.policies.outages;
  const moment = (instant: Date) => english.moment(instant, office.utility.tariff.time_zone);
  return regulatorReport(
    office,
    "Report of a service interruption",
    `We report ${kind === "scheduled" ? "a scheduled" : "an emergency"} interruption of ${service} service (${sectionName(section)}).`,
    [
      [
        "Cause",
        [sentenceCase(english.t(`status.causes.${cause}`)), details].filter(Boolean).join(". "),
      ],
      ["Began", moment(startsAt)],
      ["Ended", endsAt ? moment(endsAt) : "Not yet"],
      ["Hours without service", english.number(hoursOut(office, advisory))],
      ["Where", describeAdvisory(english, office, advisory).where],
      ["Accounts affected", english.number(accounts)],
      ["Remedy and prevention", remedy],
    ],
  );
}

export function statusReportPdf(office: Office, rationing: Rationing): Buffer {
  const words = englishFor(office);
  const program = programOf(office, rationing);
  const recorded = violationsIn(office, rationing);
  const since = program[0]?.startsOn ?? rationing.startsOn;
  const variances = selectRequests(
    office,
    and(eq(requests.kind, "variance"), gte(requests.closedOn, since)),
  ).all();
  const countOf = (penalty: Penalty) =>
    recorded.filter((violation) => violation.penalty === penalty).length;
  const decided = (status: string) =>
    variances.filter((request) => request.status === status).length;
  return regulatorReport(
    office,
    "Status report on water rationing",
    `Rationing has been in force since ${words.date(since)} (${sectionName(rationingPlanFigures(office).section)}).`,
    [
      ...program.map((part): [string, string] => [
        rationingTitle(words, part),
        [...ruleInWords(words, part.rule), part.emergency].filter(Boolean).join(" "),
      ]),
      [
        "Violations",
        `Written warnings: ${countOf("warning")}. Flow restrictors: ${countOf("restrictor")}. Shutoffs: ${countOf("shutoff")}.`,
      ],
      ["Variances", `Granted: ${decided("done")}. Refused: ${decided("declined")}.`],
    ],
  );
}

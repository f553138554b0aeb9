import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { FileLink } from "@/components/ui/button";
import { Card, Columns, Page } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Amount, Amounts, Facts, Total } from "@/components/ui/lists";
import { Notice } from "@/components/ui/notice";
import { comparisonsOf } from "@/lib/operations/billing/comparison";
import type { Statement } from "@/lib/operations/billing/statement";
import { billNotes, changeSinceLastMonth } from "@/lib/output/wording/bill-notes";
import {
  accountFacts,
  meterFacts,
  pricedTitle,
  summaryRows,
  summaryTotal,
} from "@/lib/output/wording/statement";
import type { Words } from "@/lib/platform/i18n/words";
import type { AccountScope } from "@/lib/records/auth/access";
import type { Standing } from "@/lib/records/standing/standing";
import { BillPicture } from "./bill-picture";
import { BillStatus } from "./bill-status";
import { BillToday } from "./bill-today";
import { LeakHelp } from "./leak-help";
import { WhyDifferent } from "./why-different";

interface Part {
  words: Words;
  statement: Statement;
}

function Cancellation({ words, statement: { bill, replacement }, base }: Part & { base: string }) {
  const { t } = words;
  if (!bill.canceledOn) return null;
  return (
    <Notice tone="warn" title={t("bill.notes.canceled", { date: words.date(bill.canceledOn) })}>
      {bill.canceledBecause && <p>{t("bill.notes.reason", { reason: bill.canceledBecause })}</p>}
      {replacement && (
        <MoreLink href={`${base}/bills/${replacement.id}`}>{t("bill.seeReplacement")}</MoreLink>
      )}
    </Notice>
  );
}

function Headline({ words, statement, status }: Part & { status: ReactNode }) {
  const change = changeSinceLastMonth(words, statement);
  return (
    <Card>
      <div>
        <p className="flex items-center justify-between gap-2 text-muted">
          {words.t("bill.newCharges")} {status}
        </p>
        <p className="text-3xl font-semibold tracking-tight">{words.money(statement.bill.cents)}</p>
      </div>
      {change && (
        <p>
          {change}{" "}
          {statement.previous?.cents !== statement.bill.cents && (
            <a href="#why" className="link print:hidden">
              {words.t("why.link")}
            </a>
          )}
        </p>
      )}
    </Card>
  );
}

function Summary({ words, statement }: Part) {
  const { t, money } = words;
  const total = summaryTotal(words, statement.position);
  return (
    <Card title={t("bill.summary")} lead={t("bill.asIssued")}>
      <Amounts>
        {summaryRows(words, statement).map(({ name, detail, cents }, index) => (
          <Amount key={index} name={name} amount={money(cents)}>
            {detail}
          </Amount>
        ))}
      </Amounts>
      <Total {...total} />
    </Card>
  );
}

interface BillViewProps extends Part {
  scope: AccountScope;
  standing: Standing;
  /** The address of the account, under which its bills are found. */
  base: string;
  back?: { href: string; label: string };
  children?: ReactNode;
}

/** A bill as its resident sees it. Staff are shown the same. */
export function BillView({
  words,
  statement,
  scope,
  standing,
  base,
  back,
  children,
}: BillViewProps) {
  const { t } = words;
  const { office, account } = scope;
  const { bill, lines, nextThousandCents, replaced } = statement;
  const notes = billNotes(words, statement);
  const status = <BillStatus words={words} bill={bill} standing={standing} today={office.today} />;
  return (
    <Page
      back={back}
      actions={
        <FileLink href={`${base}/bills/${bill.id}/pdf`}>
          <Download size={18} /> {t("bill.pdf")}
        </FileLink>
      }
      kicker={account.address}
      title={t("bill.title", { period: words.period(bill) })}
    >
      <Cancellation words={words} statement={statement} base={base} />
      <Columns
        main={
          <>
            <BillToday words={words} scope={scope} standing={standing} bill={bill} base={base} />
            <Headline words={words} statement={statement} status={status} />
            <LeakHelp words={words} scope={scope} statement={statement} />
            {notes.length > 0 && (
              <Notice>
                {notes.map((note) => (
                  <p key={note}>{note}</p>
                ))}
                {replaced && (
                  <MoreLink href={`${base}/bills/${replaced.id}`}>{t("bill.seeReplaced")}</MoreLink>
                )}
              </Notice>
            )}
            {statement.messages.length > 0 && (
              <Notice tone="plain" title={t("bill.fromOffice")}>
                {statement.messages.map((message) => (
                  <p key={message.en} lang={message[words.locale] ? undefined : "en"}>
                    {words.local(message)}
                  </p>
                ))}
              </Notice>
            )}
            <Card title={pricedTitle(words, statement)}>
              <BillPicture
                words={words}
                lines={lines}
                totalName={t("bill.newCharges")}
                cents={bill.cents}
                nextThousandCents={nextThousandCents}
              />
            </Card>
            <WhyDifferent
              scope={scope}
              base={base}
              words={words}
              statement={statement}
              comparisons={comparisonsOf(office, statement)}
            />
          </>
        }
        side={
          <>
            <Summary words={words} statement={statement} />
            <Card title={t("bill.reads")}>
              {meterFacts(words, bill).map((facts, index) => (
                <div key={index} className={index > 0 ? "border-t-2 pt-3" : undefined}>
                  <Facts facts={facts} />
                </div>
              ))}
            </Card>
            <Card title={account.name}>
              <Facts facts={accountFacts(words, account, bill)} />
            </Card>
          </>
        }
      />
      {children}
    </Page>
  );
}

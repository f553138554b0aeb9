import type { ReactNode } from "react";
import { z } from "zod";
import { TierMark } from "@/components/bill/tier-colors";
import { ButtonLink } from "@/components/ui/button";
import { Card, Disclosure, Empty, Row } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { earlier, later } from "@/lib/core/calendar";
import { dayAt, HOUR, instantOf } from "@/lib/core/instants";
import { mustExist } from "@/lib/core/invariant";
import { withQuery, type Query } from "@/lib/core/urls";
import { rangeOf, type BillSoFar } from "@/lib/operations/hourly/bill-so-far";
import { CHART_VIEWS, chartOf, stepFrom } from "@/lib/operations/hourly/chart";
import { runningLeaks } from "@/lib/operations/hourly/watches";
import { describeEvent } from "@/lib/output/wording/events";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import type { Account } from "@/lib/records/accounts/find";
import type { LeakAlert } from "@/lib/records/intervals/leaks";
import { lastReadAt, type Source } from "@/lib/records/intervals/use";
import { HourlyChart, HourlyTable } from "./hourly-chart";

interface Shown {
  words: Words;
  office: Office;
}

/** A chart of use, with the links that move it through time. */
export function HourlyUse({
  words,
  office,
  sources,
  query,
}: Shown & { sources: Source[]; query: Query }) {
  const { t } = words;
  const zone = office.utility.tariff.time_zone;
  const lastAt = lastReadAt(sources);
  const view = CHART_VIEWS.find((view) => view === query.view) ?? "day";
  const [firstDay, lastDay] = [
    dayAt(Math.min(...sources.map(({ from }) => from)), zone),
    dayAt(lastAt, zone),
  ];
  // The latest day has only begun until its reads pass noon.
  const asked = z.iso.date().safeParse(query.date).data ?? dayAt(lastAt - 12 * HOUR, zone);
  const date = later(firstDay, earlier(asked, lastDay));
  const { bars, hasEarlier, hasLater, isThinned, coarseGallons } = chartOf(
    office,
    sources,
    view,
    date,
  );
  const chart = { words, zone, view, bars };
  const total = t("hourly.total", {
    gallons: words.number(Math.round(bars.reduce((sum, { gallons = 0 }) => sum + gallons, 0))),
  });
  const title =
    view === "day"
      ? words.date(date)
      : `${view === "year" ? `${words.monthAndYear(mustExist(bars[0]).date)} – ` : ""}${words.monthAndYear(date)}`;
  const step = (steps: number, label: string) => (
    <ButtonLink
      look="secondary"
      scroll={false}
      href={withQuery("", { view, date: stepFrom(view, date, steps) })}
    >
      {label}
    </ButtonLink>
  );
  const hasBars = bars.some(({ gallons }) => gallons !== undefined);
  return (
    <Card title={sentenceCase(title)} lead={hasBars ? total : undefined}>
      <nav aria-label={t("hourly.viewsLabel")} className="flex gap-2">
        {CHART_VIEWS.map((other) => (
          <ButtonLink
            key={other}
            look={other === view ? "primary" : "secondary"}
            aria-current={other === view}
            scroll={false}
            href={withQuery("", { view: other, date })}
          >
            {t(`hourly.views.${other}`)}
          </ButtonLink>
        ))}
      </nav>
      {isThinned || !hasBars ? (
        <Empty>{t(isThinned ? "hourly.thinned" : "hourly.none")}</Empty>
      ) : (
        <HourlyChart {...chart} />
      )}
      <Row>
        {hasEarlier && step(-1, t("hourly.earlier"))}
        {hasLater && step(1, t("hourly.later"))}
      </Row>
      {hasBars && !isThinned && (
        <Disclosure summary={t("use.figures")}>
          <HourlyTable {...chart} bars={bars.filter(({ start }) => start < lastAt)} />
        </Disclosure>
      )}
      <p className="text-sm text-muted">
        {t("hourly.lastRead", { when: words.moment(instantOf(lastAt), zone) })}{" "}
        {coarseGallons && t("hourly.coarse", { gallons: words.number(coarseGallons) })}
      </p>
    </Card>
  );
}

export function BillSoFarCard({ words, office, soFar }: Shown & { soFar: BillSoFar }) {
  const { t, money, number } = words;
  const { lowCents, highCents, tier } = rangeOf(office, soFar);
  const { usage, days, endsOn, nextTier } = soFar;
  return (
    <Card title={t("hourly.soFar")}>
      <p className="text-2xl font-semibold tracking-tight">
        {lowCents === highCents
          ? money(lowCents)
          : t("hourly.range", { low: money(lowCents), high: money(highCents) })}
      </p>
      <p>{t("hourly.rangeHelp", { date: words.date(endsOn), gallons: number(usage), days })}</p>
      {tier && (
        <p className="flex items-center gap-2">
          <TierMark tier={tier} /> {t("hourly.inTier", { tier })}
        </p>
      )}
      {nextTier && (
        <p className="text-muted">
          {t("use.room", {
            gallons: number(nextTier.room),
            price: words.price(nextTier.price),
            per: number(nextTier.per),
          })}
        </p>
      )}
    </Card>
  );
}

/** Each leak that is running, as it stands now. */
export function RunningLeaks({
  words,
  office,
  account,
  children,
}: Shown & { account: Account; children: (alert: LeakAlert) => ReactNode }) {
  return runningLeaks(office, account).map((alert) => {
    const { title, text } = describeEvent(words, {
      kind: "leak_found",
      facts: alert.facts,
    });
    return (
      <Notice key={alert.id} tone={alert.kind === "burst" ? "danger" : "warn"} title={title}>
        <p>{text}</p>
        {children(alert)}
      </Notice>
    );
  });
}

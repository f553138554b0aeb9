import { CalendarPlus } from "lucide-react";
import { z } from "zod";
import { Button, FileLink } from "@/components/ui/button";
import { SelectField, TextField } from "@/components/ui/fields";
import { FormScope } from "@/components/ui/form-context";
import { Card, Columns, Page } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { later, onDayOfMonth } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { withQuery } from "@/lib/core/urls";
import { capOf } from "@/lib/operations/advisories/caps";
import { currentRationings, enforcedFrom, inForceOn } from "@/lib/operations/advisories/rationing";
import { varianceOn } from "@/lib/operations/advisories/violations";
import {
  capInWords,
  penaltiesInWords,
  rationingTitle,
  ruleInWords,
} from "@/lib/operations/advisories/wording";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { dependsOnPlace, houseNumberIn, SIDES, wateringOn, type Place } from "@/lib/rules/watering";
import { WateringCalendar } from "./watering-calendar";
import { WateringToday } from "./watering-today";

/** The house number or side of the street in a query, as far as it makes sense. */
export function placeIn({ house = "", side }: Record<string, string | undefined>): Place {
  return { house: houseNumberIn(house), side: SIDES.find((known) => known === side) };
}

interface WateringPageProps {
  /** The whole address of the calendar, which a subscriber's app asks for again and again. */
  feedUrl: string;
  words: Words;
  office: Office;
  query: Record<string, string | undefined>;
  /** A visitor is asked for what an account's address gives. */
  account?: Account;
  /** Variances are the holder's own business, and not a guest's. */
  mayAsk?: boolean;
}

function PlaceForm({
  words: { t },
  query,
  asksHouse,
}: Pick<WateringPageProps, "words" | "query"> & { asksHouse: boolean }) {
  const errors =
    query.house && !houseNumberIn(query.house)
      ? [{ field: "house", message: t("watering.badHouse") }]
      : [];
  const sides = SIDES.map((side) => ({ value: side, label: t(`watering.sides.${side}`) }));
  return (
    <Card>
      <form className="space-y-4">
        <FormScope state={{ errors }}>
          {asksHouse && (
            <TextField
              name="house"
              label={t("watering.house")}
              hint={t("watering.houseHint")}
              inputMode="numeric"
              defaultValue={query.house}
            />
          )}
          <SelectField
            name="side"
            label={t("watering.side")}
            options={[{ value: "", label: t("watering.sides.none") }, ...sides]}
            defaultValue={placeIn(query).side}
          />
        </FormScope>
        <Button>{t("watering.show")}</Button>
      </form>
    </Card>
  );
}

export function CapCard({
  words,
  office,
  account,
}: {
  words: Words;
  office: Office;
  account: Account;
}) {
  const rationing = inForceOn(currentRationings(office), office.today);
  const cap = rationing && capOf(office, rationing, account);
  if (!cap) return null;
  const { t, number } = words;
  const { latest } = cap;
  const [limit, pace] = [Number(cap.usage), Number(latest?.pace ?? 0)];
  const share = (usage: number) => `${(100 * usage) / (1.1 * Math.max(limit, pace, 1))}%`;
  return (
    <Card title={t("watering.capTitle")} lead={capInWords(words, cap)}>
      {latest && (
        <>
          <svg aria-hidden className="h-14 w-full overflow-visible text-sm">
            <rect y="4" width="100%" height="26" rx="4" className="fill-sunken" />
            <rect
              y="4"
              width={share(pace)}
              height="26"
              rx="4"
              className={pace > limit ? "fill-danger" : "fill-brand"}
            />
            <line x1={share(limit)} x2={share(limit)} y2="36" className="stroke-ink stroke-2" />
            <text x={share(limit)} y="52" textAnchor="middle" className="fill-muted">
              {number(limit)}
            </text>
          </svg>
          <p>
            {t("watering.pace", {
              gallons: number(latest.usage),
              period: words.period(latest),
              pace: number(pace),
              gap: number(Math.abs(pace - limit)),
              side: pace > limit ? "over" : "under",
            })}
          </p>
        </>
      )}
    </Card>
  );
}

function Rules({ words, office, account, mayAsk }: Omit<WateringPageProps, "query" | "feedUrl">) {
  const { t } = words;
  return (
    <>
      {currentRationings(office).map((rationing) => {
        const from = enforcedFrom(office, rationing);
        return (
          <Card key={rationing.id} title={rationingTitle(words, rationing)}>
            {ruleInWords(words, rationing.rule).map((sentence) => (
              <p key={sentence}>{sentence}</p>
            ))}
            {from && from > office.clock() && (
              <p className="text-muted">
                {t("watering.enforced", {
                  time: words.moment(from, office.utility.tariff.time_zone),
                })}
              </p>
            )}
          </Card>
        );
      })}
      <Card title={t("watering.penaltiesTitle")}>
        <p>{penaltiesInWords(words, office)}</p>
        <p>{t("watering.variances")}</p>
        {account && mayAsk && (
          <MoreLink href={`/account/${account.id}/requests/new/variance`}>
            {t("watering.askVariance")}
          </MoreLink>
        )}
      </Card>
    </>
  );
}

export function WateringPage({
  words,
  office,
  query,
  account,
  mayAsk,
  feedUrl,
}: WateringPageProps) {
  const { t } = words;
  const declared = currentRationings(office);
  const place = placeIn({ ...query, ...(account && { house: account.address }) });
  const today = <WateringToday words={words} office={office} place={place} />;
  const [first] = declared;
  if (!first)
    return (
      <Page narrow kicker={account?.address} title={t("watering.title")}>
        {today}
      </Page>
    );

  const isPlaced = declared.every(
    ({ rule, startsOn }) => wateringOn(rule, place, startsOn) !== "unknown",
  );
  const asked = z.iso.date().safeParse(query.month).data;
  const month = onDayOfMonth(
    asked && asked < "9000" ? asked : later(office.today, first.startsOn),
    1,
  );
  const feed = withQuery(feedUrl, { ...place, language: words.locale });
  const variance = account && mayAsk && varianceOn(office, account, office.today);
  return (
    <Page kicker={account?.address} title={t("watering.title")}>
      <Columns
        main={
          <>
            {today}
            {variance && (
              <Notice
                title={t("watering.hasVariance", { date: words.date(mustExist(variance.until)) })}
              >
                {variance.result}
              </Notice>
            )}
            {account && <CapCard words={words} office={office} account={account} />}
            {place.side && !isPlaced && <Notice>{t("watering.callForDays")}</Notice>}
            {isPlaced && (
              <Card>
                <WateringCalendar
                  words={words}
                  office={office}
                  place={place}
                  month={month}
                  hrefOf={(month) => withQuery("", { ...place, month })}
                />
                <FileLink href={feed.replace(/^https?:/, "webcal:")}>
                  <CalendarPlus size={18} /> {t("watering.feed")}
                </FileLink>
                <p className="text-sm text-muted">
                  {t("watering.feedHelp")} <code className="break-all select-all">{feed}</code>
                </p>
              </Card>
            )}
            {declared.some(({ rule }) => dependsOnPlace(rule)) && !(account && place.house) && (
              <PlaceForm words={words} query={query} asksHouse={!account} />
            )}
          </>
        }
        side={<Rules mayAsk={mayAsk} words={words} office={office} account={account} />}
      />
    </Page>
  );
}

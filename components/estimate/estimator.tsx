"use client";

import { useEffect, useMemo, useState } from "react";
import { BillPicture } from "@/components/bill/bill-picture";
import { TierBar } from "@/components/bill/tier-bar";
import { Button } from "@/components/ui/button";
import { SelectField, TextField } from "@/components/ui/fields";
import { ErrorSummary, FormScope } from "@/components/ui/form-context";
import { Card, Columns, Disclosure, Empty, Pair } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import type { Locale } from "@/lib/core/locales";
import { withQuery } from "@/lib/core/urls";
import { describeProblem } from "@/lib/platform/i18n/problems";
import { browserWords, type BrowserMessages } from "@/lib/platform/i18n/browser-words";
import { extraInputsOf, readUse, type Typed } from "@/lib/rates/inputs";
import { costOfMore, priceMonth, type Priced } from "@/lib/rates/price";
import type { Tariff, Version } from "@/lib/rates/tariff/schema";
import { orUnpriceable, Unpriceable } from "@/lib/rates/terms/attributes";
import { UNITS } from "@/lib/rates/terms/units";
import { volumeOn } from "@/lib/rates/terms/use";
import { blocksByCharge } from "@/lib/rates/tier-bar";
import { winterRuleFor } from "@/lib/rates/versions";
import { AttributeControls } from "./attribute-controls";
import { ExtraControls } from "./extra-controls";
import { Households, UsageSlider } from "./usage-controls";

interface EstimatorProps {
  locale: Locale;
  messages: BrowserMessages;
  tariff: Tariff;
  version: Version;
  /** The next version that is published, if there is one. */
  upcoming?: Version;
  initial: Typed;
}

/** Browsers limit how often a page may rewrite its address. */
const URL_DELAY_MS = 250;

function tryPricing(tariff: Tariff, version: Version, typed: Typed): Priced | undefined {
  const use = readUse(tariff, version, typed).value;
  const priced = use && orUnpriceable(() => priceMonth(version, use));
  return priced instanceof Unpriceable ? undefined : priced;
}

/** A plain GET form that the server can answer. With JavaScript it prices in the browser instead. */
export function Estimator({
  locale,
  messages,
  tariff,
  version: inForce,
  upcoming,
  initial,
}: EstimatorProps) {
  const words = useMemo(() => browserWords(locale, messages, tariff), [locale, messages, tariff]);
  const { t } = words;
  const [typed, setTyped] = useState(initial);
  const isUntouched = typed === initial;

  useEffect(() => {
    if (isUntouched) return;
    const timer = setTimeout(
      () => history.replaceState(null, "", withQuery("", typed)),
      URL_DELAY_MS,
    );
    return () => clearTimeout(timer);
  }, [typed, isUntouched]);

  const [version, other] =
    upcoming && typed.rates === "new" ? [upcoming, inForce] : [inForce, upcoming];
  const { value: use, problems = [] } = readUse(tariff, version, typed);
  const priced = tryPricing(tariff, version, typed);
  const otherCents = other && tryPricing(tariff, other, typed)?.cents;
  const errors = problems.map((problem) => ({
    ...problem,
    message: describeProblem(words, problem),
  }));
  const hasReadings = Boolean(typed.previous_reading || typed.current_reading);

  const withUsage = (usage: string) => ({
    ...typed,
    usage,
    previous_reading: "",
    current_reading: "",
  });
  const setUsage = (usage: string) => setTyped(withUsage(usage));
  const bind = (name: string) => ({
    name,
    value: typed[name] ?? "",
    onChange: (event: { target: { value: string } }) =>
      setTyped({ ...typed, [name]: event.target.value }),
  });

  const controls = {
    words,
    tariff,
    version,
    typed,
    onChoose: (name: string, value: string) => setTyped({ ...typed, [name]: value }),
  };
  const average = use && !typed.winter_average ? winterRuleFor(version, use) : undefined;
  // An irrigation meter's use has a field of its own.
  const mainUsage = use && volumeOn(use, "main").toFixed();

  const form = (
    <Card>
      <form onSubmit={(event) => event.preventDefault()} className="space-y-4">
        {isUntouched && <ErrorSummary />}
        <p className="text-muted">
          {version === upcoming
            ? t("estimate.resultFrom", { date: words.date(version.effective) })
            : t("estimate.result")}
          <output className="block text-4xl font-semibold tracking-tight text-ink">
            {priced ? words.money(priced.cents) : "—"}
          </output>
          {other &&
            otherCents !== undefined &&
            t(other === inForce ? "estimate.todayTotal" : "estimate.laterTotal", {
              date: words.date(other.effective),
              amount: words.money(otherCents),
            })}
        </p>
        {upcoming && (
          <SelectField
            {...bind("rates")}
            label={t("estimate.rates")}
            options={[
              { value: "", label: t("estimate.now") },
              { value: "new", label: t("estimate.from", { date: words.date(upcoming.effective) }) },
            ]}
          />
        )}
        {priced?.doubts.map(({ id, section }) => (
          <Notice key={id} tone="warn">
            {t("line.doubt", { section })}
          </Notice>
        ))}
        <TextField
          name="usage"
          label={t("estimate.usage")}
          hint={average && !average.as_cap ? t("estimate.winterHint") : undefined}
          inputMode="decimal"
          autoComplete="off"
          value={(hasReadings ? mainUsage : typed.usage) ?? ""}
          onChange={(event) => setUsage(event.target.value)}
        />
        <UsageSlider words={words} usage={mainUsage} onChange={setUsage} />
        {/* On a phone the breakdown is a screen away, so its bars go under the slider instead. */}
        {blocksByCharge(priced?.lines ?? []).map((blocks, index) => (
          <div key={index} className="min-h-22 lg:hidden">
            <TierBar words={words} blocks={blocks} />
          </div>
        ))}
        <Households
          words={words}
          hrefFor={(usage) => withQuery("", withUsage(usage))}
          onChoose={setUsage}
        />
        <Disclosure
          summary={t("estimate.readings")}
          open={Boolean(initial.previous_reading || initial.current_reading)}
        >
          <Pair>
            <TextField
              label={t("estimate.previous_reading")}
              inputMode="decimal"
              {...bind("previous_reading")}
            />
            <TextField
              label={t("estimate.current_reading")}
              inputMode="decimal"
              {...bind("current_reading")}
            />
          </Pair>
        </Disclosure>
        <AttributeControls {...controls} />
        <ExtraControls
          {...controls}
          open={extraInputsOf(tariff, version).some((name) => initial[name])}
        />
        <noscript className="block">
          <Button>{t("estimate.submit")}</Button>
        </noscript>
      </form>
    </Card>
  );

  const picture = (
    <Card title={t("estimate.breakdown")}>
      {priced && use ? (
        <BillPicture
          words={words}
          lines={priced.lines}
          totalName={t("line.total")}
          hasBarsWideOnly
          cents={priced.cents}
          nextThousandCents={
            use.unmetered ? undefined : costOfMore(version, use, UNITS[tariff.unit].step)
          }
        />
      ) : (
        <Empty>{t(use ? "estimate.unpriced" : "estimate.fix")}</Empty>
      )}
    </Card>
  );

  return (
    <FormScope state={{ errors, heading: t("site.problem") }}>
      <Columns sideFirst side={form} main={picture} />
    </FormScope>
  );
}

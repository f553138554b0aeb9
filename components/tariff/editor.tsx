"use client";

import { useEffect, useMemo, useState } from "react";
import { BillPicture } from "@/components/bill/bill-picture";
import { AttributeControls } from "@/components/estimate/attribute-controls";
import type { EstimatorMessages } from "@/components/estimate/estimator";
import { ExtraControls } from "@/components/estimate/extra-controls";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { FormScope } from "@/components/ui/form-context";
import type { FormAction } from "@/components/ui/form-state";
import { Card, Empty, Row } from "@/components/ui/layout";
import { mustExist } from "@/lib/core/invariant";
import { describeProblem } from "@/lib/platform/i18n/problems";
import { createWords, type Messages } from "@/lib/platform/i18n/words";
import { readUse, type Typed } from "@/lib/rates/inputs";
import { priceMonth } from "@/lib/rates/price";
import { usualAnswers } from "@/lib/rates/questions";
import { checkTariff } from "@/lib/rates/tariff/check";
import { checkShape, type WrittenTariff } from "@/lib/rates/tariff/parse";
import type { Tariff } from "@/lib/rates/tariff/schema";
import { orUnpriceable, Unpriceable } from "@/lib/rates/terms/attributes";
import { gallonsAsUse } from "@/lib/rates/terms/units";
import type { FeeKind } from "@/lib/rates/terms/vocabulary";
import { ChargesEditor } from "./charges-editor";
import { Grid } from "./controls";
import { DetailsEditor } from "./details-editor";
import { EditingContext, withValue, type Path } from "./draft-context";
import { FeesEditor } from "./fees-editor";
import { Findings } from "./findings";
import { PoliciesEditor } from "./policies-editor";

interface EditorProps {
  initial: WrittenTariff;
  messages: EstimatorMessages;
  feeNames: Record<FeeKind, string>;
  action: FormAction;
  hidden: Record<string, string>;
}

function SampleBill({ tariff, messages }: { tariff: Tariff; messages: EstimatorMessages }) {
  const version = mustExist(tariff.versions[0]);
  const { unit, billing_months } = tariff;
  const words = useMemo(
    () => createWords("en", messages as Messages, { unit, billing_months }),
    [messages, unit, billing_months],
  );
  const [chosen, setChosen] = useState<Typed>({});
  const typed = {
    usage: gallonsAsUse(tariff, 10_000),
    ...usualAnswers(tariff, version),
    ...chosen,
  };
  const { value: use, problems = [] } = readUse(tariff, version, typed);
  const priced = use && orUnpriceable(() => priceMonth(version, use));
  const choose = (name: string, value: string) => setChosen({ ...chosen, [name]: value });
  const controls = { words, tariff, version, typed, onChoose: choose };
  const errors = problems.map((problem) => ({
    field: problem.field,
    message: describeProblem(words, problem),
  }));
  return (
    <FormScope state={{ errors }}>
      <output className="block text-3xl font-semibold tracking-tight">
        {priced && !(priced instanceof Unpriceable) ? words.money(priced.cents) : "—"}
      </output>
      <Grid>
        <TextField
          name="usage"
          label={words.t("estimate.usage")}
          inputMode="decimal"
          value={typed.usage}
          onChange={({ target }) => choose("usage", target.value)}
        />
        <AttributeControls {...controls} />{" "}
      </Grid>
      <ExtraControls {...controls} />
      {priced instanceof Unpriceable ? (
        <Empty>{priced.message}</Empty>
      ) : (
        priced && (
          <BillPicture words={words} lines={priced.lines} totalName="Total" cents={priced.cents} />
        )
      )}
    </FormScope>
  );
}

/** Forms on the left, and on the right what they come to, checked as they are typed. */
export function TariffEditor({ initial, messages, feeNames, action, hidden }: EditorProps) {
  const [draft, setDraft] = useState(initial);
  const { tariff, faults } = useMemo(() => checkShape(draft), [draft]);
  const set = (path: Path, value: unknown) =>
    setDraft((draft) => withValue(draft, path, value) as WrittenTariff);
  const content = JSON.stringify(draft);
  const isChanged = content !== JSON.stringify(initial);

  useEffect(() => {
    const warn = (event: Event) => isChanged && event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [isChanged]);

  return (
    <EditingContext value={{ draft, faults, set }}>
      <div className="grid items-start gap-5 lg:grid-cols-5">
        <div className="min-w-0 space-y-5 lg:col-span-3">
          <DetailsEditor />
          <ChargesEditor />
          <FeesEditor names={feeNames} />
          <PoliciesEditor />
        </div>
        <div className="min-w-0 space-y-5 lg:sticky lg:top-4 lg:col-span-2 lg:max-h-[calc(100dvh-2rem)] lg:overflow-y-auto">
          <Card>
            <Form action={action} hidden={{ ...hidden, content }}>
              <Row>
                <Submit name="next" value="review" disabled={!tariff}>
                  Review and publish
                </Submit>
                <Submit look="secondary">Save the draft</Submit>
              </Row>
            </Form>
          </Card>
          <Card title="Sample bill">
            {tariff ? (
              <SampleBill tariff={tariff} messages={messages} />
            ) : (
              <Empty>Fields still to fix: {faults.length}. They are marked in red.</Empty>
            )}
          </Card>
          {tariff && (
            <Card title="Tariff check">
              <Findings findings={checkTariff(tariff, mustExist(tariff.versions[0]))} />
            </Card>
          )}
        </div>
      </div>
    </EditingContext>
  );
}

"use client";

import { useRouter } from "next/navigation";
import { useMemo, useState } from "react";
import { BillPicture } from "@/components/bill/bill-picture";
import { AttributeControls } from "@/components/estimate/attribute-controls";
import { ExtraControls } from "@/components/estimate/extra-controls";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { FormScope } from "@/components/ui/form-context";
import { Card, Empty, Row } from "@/components/ui/layout";
import { Badge } from "@/components/ui/notice";
import { TAB } from "@/components/ui/tabs";
import { mustExist } from "@/lib/core/invariant";
import { describeProblem } from "@/lib/platform/i18n/problems";
import { browserWords, type BrowserMessages } from "@/lib/platform/i18n/browser-words";
import { readUse, type Typed } from "@/lib/rates/inputs";
import type { Fault } from "@/lib/rates/kinds/kind";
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
import { useAutosave } from "./use-autosave";

interface EditorProps {
  initial: WrittenTariff;
  messages: BrowserMessages;
  feeNames: Record<FeeKind, string>;
  /** The editor's own address, under which the draft is saved and reviewed. */
  path: string;
  revision: string;
}

function SampleBill({ tariff, messages }: { tariff: Tariff; messages: BrowserMessages }) {
  const version = mustExist(tariff.versions[0]);
  const { unit, billing_months } = tariff;
  const words = useMemo(
    () => browserWords("en", messages, { unit, billing_months }),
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

const PARTS = ["The utility", "Charges", "Fees", "Rules"] as const;
type Part = (typeof PARTS)[number];

const PART_WITH: Partial<Record<string, Part>> = {
  charges: "Charges",
  clauses: "Rules",
  winter_average: "Rules",
  fees: "Fees",
  policies: "Rules",
};
const partOf = ({ path }: Fault) =>
  (path[0] === "versions" && PART_WITH[String(path[2])]) || "The utility";

/** One short part of the draft on the left, and on the right what it comes to, checked and saved as it is typed. */
export function TariffEditor({ initial, messages, feeNames, path, revision }: EditorProps) {
  const router = useRouter();
  const [draft, setDraft] = useState(initial);
  const [part, setPart] = useState<Part>("Charges");
  const { tariff, faults } = useMemo(() => checkShape(draft), [draft]);
  // While a field is half typed, the sample bill stays as it last was.
  const [sound, setSound] = useState(tariff);
  if (tariff && tariff !== sound) setSound(tariff);
  const set = (path: Path, value: unknown) =>
    setDraft((draft) => withValue(draft, path, value) as WrittenTariff);
  const { isSaved, problem, save } = useAutosave(`${path}/save`, revision, JSON.stringify(draft));
  const faulty = PARTS.filter((name) => faults.some((fault) => partOf(fault) === name));
  return (
    <EditingContext value={{ draft, faults, set }}>
      <div className="grid items-start gap-5 lg:grid-cols-5">
        <div className="min-w-0 space-y-4 lg:col-span-3">
          <div
            role="group"
            aria-label="Parts of the tariff"
            className="flex flex-wrap gap-x-5 border-b"
          >
            {PARTS.map((name) => (
              <button
                key={name}
                type="button"
                aria-current={name === part || undefined}
                onClick={() => setPart(name)}
                className={`${TAB} gap-2`}
              >
                {name} {faulty.includes(name) && <Badge tone="danger">To fix</Badge>}
              </button>
            ))}
          </div>
          {part === "The utility" && <DetailsEditor />}
          {part === "Charges" && <ChargesEditor />}
          {part === "Fees" && <FeesEditor names={feeNames} />}
          {part === "Rules" && <PoliciesEditor />}
        </div>
        <div className="min-w-0 space-y-5 lg:sticky lg:top-4 lg:col-span-2 lg:max-h-[calc(100dvh-2rem)] lg:overflow-y-auto">
          <Card>
            <Row>
              <Button
                disabled={!tariff}
                onClick={async () => (await save()) && router.push(`${path}/review`)}
              >
                Review and publish
              </Button>
              <p role="status" className={problem ? "font-medium text-danger" : "text-muted"}>
                {problem ?? (isSaved ? "The draft is saved." : "Saving…")}
              </p>
            </Row>
            {!tariff && (
              <p className="font-medium text-danger">
                Fields to fix: {faults.length}, under {faulty.join(" and ")}.
              </p>
            )}
          </Card>
          <Card
            title="Sample bill"
            lead={sound && !tariff && "As it was before the fields to fix."}
          >
            {sound ? (
              <SampleBill tariff={sound} messages={messages} />
            ) : (
              <Empty>It appears once the fields are fixed.</Empty>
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

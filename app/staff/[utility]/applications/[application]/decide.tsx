import type { ComponentProps } from "react";
import { FigureFields, QuestionFields } from "@/components/apply/questions";
import { OfficeTask } from "@/components/staff/office-form";
import { NoteField, RadioField, TextField } from "@/components/ui/fields";
import { Pair } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { isNewTap, type Application } from "@/lib/operations/applications/applications";
import { GROUNDS } from "@/lib/operations/applications/decide";
import { english } from "@/lib/platform/i18n/catalogs";
import { feeName, quoteWorking } from "@/lib/platform/i18n/fees";
import type { Office } from "@/lib/platform/office/office";
import { costField, optionalItems } from "@/lib/rates/quotes/final-quote";
import { quoteConnection } from "@/lib/rates/quotes/quote";
import type { QuoteItem } from "@/lib/rates/quotes/quote-item";
import {
  asTyped,
  figuresAsked,
  followUpQuestions,
  openingQuestions,
  projectQuestions,
} from "@/lib/rates/quotes/quote-questions";
import { accountsAtAddress } from "@/lib/records/accounts/address";
import {
  approveApplicationAction,
  askApplicantAction,
  correctAnswersAction,
  refuseApplicationAction,
  withdrawApplicationAction,
} from "../actions";

export interface Handling {
  office: Office;
  application: Application;
}

type TaskProps = Handling & Omit<ComponentProps<typeof OfficeTask>, "office">;

export function ApplicationTask({ application, ...task }: TaskProps) {
  return <OfficeTask hidden={{ application: application.id }} {...task} />;
}

function CostFields({ item, isOptional }: { item: QuoteItem; isOptional?: boolean }) {
  const { fee, cents, working } = item;
  if (fee.kind === "income_tax") {
    return (
      <TextField
        name="taxPercent"
        label="The utility’s federal income tax rate, in percent"
        hint="Added so that the contribution is whole after tax."
        inputMode="decimal"
      />
    );
  }
  if (working?.kind === "extension") {
    return (
      <>
        <TextField
          name={costField(fee.id)}
          label={`Cost of the whole ${english.number(working.feet)} ft line`}
          hint={quoteWorking(english, item)}
          inputMode="decimal"
        />
        <Pair>
          <TextField
            name="oversizingCents"
            label="Of which, oversizing"
            hint="The utility pays this."
            inputMode="decimal"
          />
          <TextField
            name="sharedBy"
            label="Applicants sharing it"
            hint="In equal parts."
            inputMode="numeric"
            defaultValue="1"
          />
        </Pair>
      </>
    );
  }
  const ifAny = fee.kind === "impact" ? "Only in place of the buy-in." : "Only if it applies.";
  const hint = isOptional
    ? ifAny
    : cents === null
      ? (quoteWorking(english, item) ?? "Actual cost.")
      : `Actual cost, up to ${english.money(cents)}.`;
  return (
    <TextField
      name={costField(fee.id)}
      label={feeName(english, fee)}
      hint={hint}
      inputMode="decimal"
    />
  );
}

function Approve({ office, application }: Handling) {
  const { request, serviceAddress } = application;
  const { items } = quoteConnection(office.version, request);
  const [previous] = accountsAtAddress(office, serviceAddress);
  return (
    <ApplicationTask
      open
      office={office}
      application={application}
      title="Price and approve"
      action={approveApplicationAction}
      submit="Approve and send the price"
    >
      {isNewTap(application) && previous && (
        <Notice tone="warn">Account {previous.number} already has a meter at this address.</Notice>
      )}
      {!isNewTap(application) && (
        <TextField
          name="previous"
          label="Number of the last account there"
          hint="It closes when their service starts. Leave empty if the meter is not in your records."
          defaultValue={previous?.number}
        />
      )}
      {items
        .filter(({ basis }) => basis !== "fixed")
        .map((item) => (
          <CostFields key={item.fee.id} item={item} />
        ))}
      {optionalItems(office.version, request).map((item) => (
        <CostFields key={item.fee.id} item={item} isOptional />
      ))}
    </ApplicationTask>
  );
}

export function Decide(handling: Handling) {
  const { office, application } = handling;
  const { utility, version } = office;
  const { request } = application;
  const asking = { words: english, office, typed: asTyped(request) };
  const questions = [
    ...openingQuestions(utility.tariff, version),
    ...followUpQuestions(version, request.answers),
    ...projectQuestions(version, request),
  ];
  return (
    <>
      <Approve {...handling} />
      <ApplicationTask
        {...handling}
        title="Ask for more"
        action={askApplicantAction}
        submit="Send the question"
      >
        <NoteField name="note" label="What you need" hint="The deadline waits until they answer." />
      </ApplicationTask>
      <ApplicationTask
        {...handling}
        title="Correct their answers"
        action={correctAnswersAction}
        submit="Quote again"
      >
        <QuestionFields {...asking} questions={questions} />
        <FigureFields {...asking} figures={figuresAsked(version, request.answers)} />
      </ApplicationTask>
    </>
  );
}

export function End(handling: Handling) {
  const options = GROUNDS.map((value) => ({ value, label: english.t(`apply.grounds.${value}`) }));
  return (
    <>
      <ApplicationTask
        {...handling}
        title="Refuse"
        action={refuseApplicationAction}
        submit="Refuse the application"
        look="danger"
      >
        <RadioField
          name="ground"
          label="Ground"
          hint="A prior occupant’s debt is never one."
          options={options}
        />
        <NoteField
          name="note"
          label="Particulars"
          hint="They go in the letter, with the right to complain."
        />
      </ApplicationTask>
      <ApplicationTask
        {...handling}
        title="They have withdrawn"
        action={withdrawApplicationAction}
        submit="Withdraw the application"
        look="danger"
      />
    </>
  );
}

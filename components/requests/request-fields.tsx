import {
  CheckboxField,
  NoteField,
  RadioField,
  SelectField,
  TextField,
} from "@/components/ui/fields";
import { Card } from "@/components/ui/layout";
import type { Fact } from "@/components/ui/lists";
import { mustExist } from "@/lib/core/invariant";
import { PLAN_LENGTHS, proposedInstallments } from "@/lib/operations/collections/offer-plan";
import { attributesOf } from "@/lib/operations/service/edit";
import { choiceName, optionsFor } from "@/lib/platform/i18n/choices";
import type { Words } from "@/lib/platform/i18n/words";
import type { AccountScope } from "@/lib/records/auth/access";
import { billOf, billsOf } from "@/lib/records/bills/bills";
import type { ServiceRequest } from "@/lib/records/standing/requests";
import { ASKS, REQUESTS, type Ask, type RequestKind } from "@/lib/rules/requests";
import { Answers } from "./answers";
import { Schedule } from "./schedule";

interface Asked {
  words: Words;
  scope: AccountScope;
}

function billOptions({ words, scope: { office, account } }: Asked) {
  return billsOf(office, account)
    .filter((bill) => !bill.canceledOn)
    .map((bill) => ({
      value: String(bill.id),
      label: `${words.period(bill)}: ${words.money(bill.cents)}`,
    }));
}

function sizeOptions({ words, scope: { office, account } }: Asked) {
  const attributes = attributesOf(office, account);
  return office.version.meter_sizes
    .filter((size) => size !== attributes.meter_size)
    .map((size) => ({ value: size, label: choiceName(words, "meter_size", size) }));
}

function planOptions({ words, scope: { office, account } }: Asked) {
  return PLAN_LENGTHS.map((months) => {
    const installments = proposedInstallments(office, account, months);
    const [first, last] = [mustExist(installments[0]), mustExist(installments.at(-1))];
    const terms = {
      months,
      amount: words.money(first.cents),
      first: words.shortDate(first.date),
      last: words.shortDate(last.date),
    };
    return { value: String(months), label: words.t("request.planChoice", terms) };
  });
}

/** The id of the bill whose page led here. */
type FromBill = { bill?: string };

function AskField({ ask, bill, ...asked }: Asked & FromBill & { ask: Ask }) {
  const { words } = asked;
  const labeled = { name: ask, label: words.t(`request.asks.${ask}`) };
  switch (ASKS[ask]) {
    case "day":
      return <TextField {...labeled} type="date" />;
    case "note":
      return <NoteField {...labeled} />;
    case "bill": {
      const options = billOptions(asked);
      const chosen = options.find(({ value }) => value === bill);
      return <SelectField {...labeled} options={options} defaultValue={chosen?.value} />;
    }
    case "size":
      return <SelectField {...labeled} options={sizeOptions(asked)} />;
    case "yes_no":
      return (
        <RadioField
          {...labeled}
          options={optionsFor(words, { name: ask, values: ["yes", "no"] })}
        />
      );
    case "months":
      return <RadioField {...labeled} options={planOptions(asked)} />;
    case "confirm":
      return <CheckboxField {...labeled} />;
    default:
      return <TextField {...labeled} />;
  }
}

export function RequestFields({ kind, ...asked }: Asked & FromBill & { kind: RequestKind }) {
  return REQUESTS[kind].asks.map((ask) => <AskField key={ask} ask={ask} {...asked} />);
}

function answerInWords(
  { words, scope: { office, account } }: Asked,
  ask: Ask,
  answer: string,
): string {
  switch (ASKS[ask]) {
    case "day":
      return words.date(answer);
    case "bill":
      return words.period(billOf(office, account, Number(answer)));
    case "size":
      return choiceName(words, "meter_size", answer);
    case "yes_no":
    case "confirm":
      return choiceName(words, ask, answer);
    default:
      return answer;
  }
}

export function RequestAnswers({
  request,
  title,
  ...asked
}: Asked & { request: ServiceRequest; title?: string }) {
  const { t, date } = asked.words;
  const answers = REQUESTS[request.kind].asks.map((ask): Fact => [
    t(`request.asks.${ask}`),
    answerInWords(asked, ask, request.details[ask] ?? ""),
  ]);
  const { months } = request.details;
  const { office, account } = asked.scope;
  return (
    <>
      <Card title={title ?? t("request.details")}>
        <Answers answers={[...answers, [t("request.sent"), date(request.madeOn)]]} />
      </Card>
      {months && request.status === "open" && (
        <Schedule
          words={asked.words}
          title={t("request.proposed")}
          installments={proposedInstallments(office, account, Number(months))}
        />
      )}
    </>
  );
}

import { FileText, Printer } from "lucide-react";
import { officeFor } from "@/app/_doors/staff";
import { MomentField } from "@/components/staff/moment-field";
import { OfficeForm, OfficeTask, Tasks } from "@/components/staff/office-form";
import { ButtonLink, FileLink } from "@/components/ui/button";
import { RadioField, TextField } from "@/components/ui/fields";
import { Card, Columns, Empty, Page, Pair, Row } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { staffPath } from "@/lib/core/urls";
import {
  currentRationings,
  enforcedFrom,
  rationingPlan,
  rationingsOf,
  type Rationing,
} from "@/lib/operations/advisories/rationing";
import { dutiesOwed } from "@/lib/operations/advisories/regulator";
import {
  penaltiesInWords,
  rationingTitle,
  ruleInWords,
  stageName,
} from "@/lib/operations/advisories/wording";
import { DUTY_NAMES } from "@/lib/output/reports/advisories";
import { english, englishFor } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import {
  liftRationingAction,
  recordRationingNoticeAction,
  recordRegulatorContactAction,
  switchRationingPlanOnAction,
} from "./actions";
import { Declare } from "./declare";

export const metadata = { title: "Rationing" };

const METHODS = [
  { value: "mail", label: "By mail" },
  { value: "hand", label: "By hand" },
];

function Declared({ office, rationing }: { office: Office; rationing: Rationing }) {
  const words = englishFor(office);
  const { id, rule, startsOn, noticeAt, noticeMethod, emergency } = rationing;
  const from = enforcedFrom(office, rationing);
  const moment = (instant: Date) => words.moment(instant, office.utility.tariff.time_zone);
  const form = { office, hidden: { rationing: id } };
  return (
    <Card
      title={rationingTitle(words, rationing)}
      lead={[...ruleInWords(words, rule), emergency && `Emergency: ${emergency}`]
        .filter(Boolean)
        .join(" ")}
    >
      {from && noticeAt ? (
        <Notice
          tone={from > office.clock() ? "info" : "good"}
          title={`Enforceable from ${moment(from)}`}
        >
          The notice went by {noticeMethod} on {moment(noticeAt)}. Record a violation on the
          account’s page.
        </Notice>
      ) : (
        <Notice tone="warn">Nothing can be enforced until the written notice has gone out.</Notice>
      )}
      <Row>
        <FileLink
          look={from ? "secondary" : "primary"}
          href={staffPath(office, "rationing", id, "notices")}
        >
          <Printer size={18} /> Notices to mail
        </FileLink>
        <FileLink href={staffPath(office, "rationing", id, "notice")}>
          <FileText size={18} /> General notice
        </FileLink>
        {rule.kind === "ban" && rule.cap && startsOn <= office.today && (
          <FileLink href={staffPath(office, "export", "over-cap")}>Accounts over the cap</FileLink>
        )}
      </Row>
      <div className="divide-y">
        <OfficeTask
          {...form}
          open={!from}
          action={recordRationingNoticeAction}
          title={from ? "Correct the notice’s time" : "Record the notice"}
          submit="Record the notice"
          look="secondary"
        >
          <Pair>
            <RadioField
              name="method"
              label="How it went"
              options={METHODS}
              defaultValue={noticeMethod ?? "mail"}
            />
            <MomentField
              office={office}
              name="noticeAt"
              label="When the last one went"
              at={noticeAt ?? office.clock()}
            />
          </Pair>
        </OfficeTask>
        <OfficeTask
          {...form}
          action={liftRationingAction}
          title={startsOn > office.today ? "Withdraw it" : "Lift it from today"}
          submit="Lift it and tell everyone"
          look="danger"
        />
      </div>
    </Card>
  );
}

function Regulator({ office }: { office: Office }) {
  const owed = dutiesOwed(office);
  if (owed.length === 0) return null;
  return (
    <Tasks title="Owed to the regulator">
      {owed.map(({ duty, rationing: { id, rule }, deadline }) => (
        <OfficeTask
          key={`${id} ${duty} ${deadline}`}
          office={office}
          action={recordRegulatorContactAction}
          hidden={{ rationing: id, duty }}
          title={`${DUTY_NAMES[duty]} by ${english.dayAndMonth(deadline)} (${stageName(rule.stage)})`}
          submit="Record it as done"
          look="secondary"
        >
          {duty !== "call" && (
            <FileLink
              href={staffPath(office, "rationing", id, duty === "copy" ? "notice" : "report")}
            >
              <FileText size={18} /> Open it
            </FileLink>
          )}
          <TextField name="date" type="date" label="Day it was done" defaultValue={office.today} />
        </OfficeTask>
      ))}
    </Tasks>
  );
}

export default async function RationingPage({ params }: PageProps<"/staff/[utility]/rationing">) {
  const office = await officeFor("advise", params);
  const current = currentRationings(office);
  const past = rationingsOf(office).filter(({ lastDay }) => lastDay < office.today);
  if (!rationingPlan(office) && current.length === 0) {
    return (
      <Page narrow title="Rationing" lead="This tariff has no rationing plan of its own.">
        <Card title="The standard plan">
          <p>
            Three stages, from watering days to a ban on outdoor use.{" "}
            {penaltiesInWords(english, office)}
          </p>
          <p className="text-muted">
            Switching it on rations nothing. Check that your drought contingency plan allows it.
          </p>
          <OfficeForm
            office={office}
            action={switchRationingPlanOnAction}
            submit="Switch the plan on"
          />
        </Card>
      </Page>
    );
  }
  return (
    <Page
      title="Rationing"
      lead="Stages go in order, and never change a rate."
      actions={
        <ButtonLink look="secondary" href={`/${office.utility.slug}/watering`}>
          What residents see
        </ButtonLink>
      }
    >
      <Columns
        main={
          <>
            {current.length === 0 && (
              <Empty>There is no rationing. Declare a stage when supply runs short.</Empty>
            )}
            {current.map((rationing) => (
              <Declared key={rationing.id} office={office} rationing={rationing} />
            ))}
            <Regulator office={office} />
            {past.length > 0 && (
              <Card title="Earlier">
                <ul className="space-y-2">
                  {past.toReversed().map((rationing) => (
                    <li key={rationing.id}>{rationingTitle(english, rationing)}</li>
                  ))}
                </ul>
              </Card>
            )}
          </>
        }
        side={<Declare office={office} />}
      />
    </Page>
  );
}

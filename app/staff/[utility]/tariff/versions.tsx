import { Calculator } from "lucide-react";
import { OfficeForm, OfficeTask } from "@/components/staff/office-form";
import { startOptions } from "@/components/tariff/starts";
import { ButtonLink } from "@/components/ui/button";
import { SelectField } from "@/components/ui/fields";
import { Card, Disclosure, Empty, Row } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Amount, Amounts } from "@/components/ui/lists";
import { Badge } from "@/components/ui/notice";
import { UploadForm } from "@/components/ui/upload-form";
import { staffPath } from "@/lib/core/urls";
import { frozenness } from "@/lib/operations/rate-changes/publish";
import { tariffDraftOf } from "@/lib/operations/rate-changes/tariff-drafts";
import { english } from "@/lib/platform/i18n/catalogs";
import { sectionName } from "@/lib/platform/i18n/lines";
import type { Office } from "@/lib/platform/office/office";
import { MAX_TARIFF_BYTES, TARIFF_TOO_LARGE } from "@/lib/platform/office/tariff-files";
import { CALCULATORS } from "@/lib/rates/calculators/adjustments";
import { isPlaceholder } from "@/lib/rates/tariff/blank";
import { startTariffDraftAction, withdrawTariffVersionAction } from "./actions";

export function Versions({ office }: { office: Office }) {
  const { utility, today } = office;
  const isFrozen = frozenness(office);
  const versions = utility.tariff.versions.filter((version) => !isPlaceholder(version));
  return (
    <Card title="Versions" lead="One that has priced a bill is frozen.">
      {versions.length === 0 && (
        <Empty>No rates are published, so nothing can be billed yet.</Empty>
      )}
      <Amounts>
        {versions.toReversed().map((version) => {
          const { effective, docket } = version;
          const status =
            effective > today ? "To come" : version === office.version ? "In force" : "Past";
          return (
            <Amount
              key={effective}
              name={`From ${english.date(effective)}`}
              amount={<Badge tone={status === "In force" ? "good" : "plain"}>{status}</Badge>}
            >
              <p>{[docket, isFrozen(version) && "Frozen"].filter(Boolean).join(" · ")}</p>
              <Row>
                {version !== versions[0] && (
                  <a
                    href={staffPath(office, "tariff", "notice", effective)}
                    className="inline-flex min-h-11 items-center link"
                  >
                    Customer notice (PDF)
                  </a>
                )}
                {!isFrozen(version) && versions.length > 1 && (
                  <OfficeForm
                    office={office}
                    action={withdrawTariffVersionAction}
                    hidden={{ effective }}
                    submit="Withdraw it"
                    look="danger"
                  />
                )}
              </Row>
            </Amount>
          );
        })}
      </Amounts>
    </Card>
  );
}

const UPLOAD_TEXT = {
  label: "Tariff file",
  hint: "Gallonage’s YAML, or an OWRS file.",
  submit: "Start from the file",
  heading: "There is a problem",
  tooLarge: TARIFF_TOO_LARGE,
};

export function ChangeRates({ office, problem }: { office: Office; problem?: string }) {
  const own = office.utility.tariff.versions
    .filter((version) => !isPlaceholder(version))
    .toReversed();
  const options = [
    ...own.map(({ effective }) => ({
      value: effective,
      label: `Our rates from ${english.date(effective)}`,
    })),
    ...startOptions(),
  ];
  const hasDraft = tariffDraftOf(office) !== undefined;
  return (
    <Card
      title="Change the rates"
      lead={
        hasDraft
          ? "There is a draft. Starting another replaces it."
          : "Nothing changes until you publish."
      }
    >
      {hasDraft && (
        <ButtonLink href={staffPath(office, "tariff", "draft")}>Go on with the draft</ButtonLink>
      )}
      <div className="divide-y">
        <OfficeTask
          office={office}
          open={!hasDraft}
          title="Start a draft"
          action={startTariffDraftAction}
          submit="Open the editor"
        >
          <SelectField name="from" label="Start from" options={options} />
        </OfficeTask>
        <Disclosure summary="Start from a file" open={!!problem}>
          <UploadForm
            action={staffPath(office, "tariff", "file")}
            maxBytes={MAX_TARIFF_BYTES}
            look="secondary"
            text={UPLOAD_TEXT}
            problem={problem}
          />
        </Disclosure>
        {office.version.clauses.map(({ kind, section }) => (
          <p key={kind}>
            <MoreLink href={staffPath(office, "tariff", "calculators", kind)}>
              <Calculator size={18} className="shrink-0" /> {CALCULATORS[kind].title},{" "}
              {sectionName(section)}
            </MoreLink>
          </p>
        ))}
      </div>
    </Card>
  );
}

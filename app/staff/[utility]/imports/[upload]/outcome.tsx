import { OfficeForm } from "@/components/staff/office-form";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Stat, Stats } from "@/components/ui/stats";
import type { ImportKind, ImportOutcome } from "@/db/schema";
import { staffPath, type Query } from "@/lib/core/urls";
import { hasMailedBills } from "@/lib/operations/imports/practice";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { commitImportAction, undoFixesAction } from "../actions";
import type { FileProps } from "./columns";
import { Problems } from "./problems";
import { Totals } from "./totals";

const { number } = english;

type Checked = FileProps & { outcome: ImportOutcome };

/** Where a clerk goes after each kind of file. */
function onwardFrom(office: Office, kind: ImportKind): [label: string, path: string] | undefined {
  if (kind === "parallel") return ["See the differences", "parallel"];
  if (kind === "reads") return ["Check the exceptions", "exceptions"];
  if ((kind !== "accounts" && kind !== "usage") || hasMailedBills(office)) return undefined;
  return kind === "accounts" && office.version.winter_average
    ? ["Next, bring in last winter’s use", "imports?kind=usage"]
    : ["Next, compare your old bills", "parallel"];
}

function NextStep({ office, upload, outcome: { added, unchanged } }: Checked) {
  if (upload.approved) {
    const [label, path] = onwardFrom(office, upload.kind) ?? [];
    return (
      <>
        <Notice tone="good" title="The file is imported" />
        {path && <ButtonLink href={staffPath(office, path)}>{label}</ButtonLink>}
      </>
    );
  }
  if (added === 0) return unchanged > 0 && <Notice title="There is nothing new to import" />;
  const submit = `Import ${number(added)} ${added === 1 ? "row" : "rows"}`;
  return (
    <OfficeForm
      office={office}
      action={commitImportAction}
      hidden={{ upload: upload.id }}
      submit={submit}
    />
  );
}

export function Outcome({ query, ...checked }: Checked & { query: Query }) {
  const { office, upload, mapping, outcome } = checked;
  const { notices = [], totals, leftOut } = outcome;
  const comparesFirst = upload.kind === "accounts" && !upload.approved;
  return (
    <>
      <Stats>
        <Stat
          label="Rows"
          value={number(outcome.rows)}
          note={!!leftOut && `${number(leftOut)} left out by you`}
        />
        <Stat
          label={upload.approved ? "Imported" : "Ready"}
          value={number(outcome.added)}
          note={outcome.cents !== 0 && english.money(outcome.cents)}
        />
        <Stat label="Already here" value={number(outcome.unchanged)} />
        <Stat label="To fix" value={number(outcome.rejected)} />
      </Stats>
      {outcome.queued && (
        <Notice tone="warn">
          Matching no account, or perhaps already posted: {number(outcome.queued)}
          {outcome.queuedCents && `, for ${english.money(outcome.queuedCents)} of the total`}. They
          are not posted, and wait under Payments for you to place.
        </Notice>
      )}
      {notices.length > 0 && (
        <Notice title="How the file was read">
          {notices.map((notice) => (
            <p key={notice}>{notice}</p>
          ))}
        </Notice>
      )}
      {!comparesFirst && <NextStep {...checked} />}
      {outcome.rejected > 0 && <Problems {...checked} />}
      {!upload.approved && (upload.fixes ?? mapping.replacements) && (
        <OfficeForm
          office={office}
          action={undoFixesAction}
          hidden={{ upload: upload.id }}
          submit="Undo my fixes"
          look="secondary"
        />
      )}
      {upload.kind === "accounts" && totals && <Totals totals={totals} query={query} />}
      {comparesFirst && <NextStep {...checked} />}
    </>
  );
}

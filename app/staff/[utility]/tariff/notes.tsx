import { OfficeForm } from "@/components/staff/office-form";
import { TextField } from "@/components/ui/fields";
import { Card, Disclosure } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { sectionName } from "@/lib/platform/i18n/lines";
import type { Office } from "@/lib/platform/office/office";
import type { Note } from "@/lib/rates/tariff/schema";
import { resolveTariffNoteAction } from "./actions";

export function NoteCard({
  office,
  effective,
  note,
}: {
  office: Office;
  effective: string;
  note: Note;
}) {
  const isOnHold = note.holds !== undefined && !note.resolution;
  const parts = { Printed: note.printed, Billed: note.billed, Why: note.why };
  return (
    <Card id={note.id} title={sectionName(note.section)}>
      {isOnHold && (
        <Notice tone="warn">Some accounts are not billed until this is resolved.</Notice>
      )}
      <dl className="grid grid-cols-[auto_1fr] gap-x-4 gap-y-2">
        {Object.entries(parts).map(([label, text]) => (
          <div key={label} className="contents">
            <dt className="text-muted">{label}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
      {note.resolution && (
        <Notice tone="good" title="Resolved">
          {note.resolution}
        </Notice>
      )}
      <Disclosure summary={note.resolution ? "Change the answer" : "Resolve"} open={isOnHold}>
        <OfficeForm
          office={office}
          action={resolveTariffNoteAction}
          hidden={{ effective, noteId: note.id }}
          submit="Resolve this note"
        >
          {note.figure && (
            <TextField
              name="figure"
              label="Correct figure, in dollars"
              hint="Leave empty to confirm it as it stands."
              inputMode="decimal"
            />
          )}
          <TextField
            name="resolution"
            label="How you know"
            hint="Such as the order or letter that you checked."
          />
        </OfficeForm>
      </Disclosure>
    </Card>
  );
}

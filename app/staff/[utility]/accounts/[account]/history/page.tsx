import { accountFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { Only } from "@/components/staff/only";
import { ToldList } from "@/components/staff/told";
import { Card, Columns, Empty, Row } from "@/components/ui/layout";
import { Badge } from "@/components/ui/notice";
import { staffPath } from "@/lib/core/urls";
import { english } from "@/lib/platform/i18n/catalogs";
import { eventsOf } from "@/lib/platform/timeline/events";
import { notesShown, type Note } from "@/lib/records/accounts/notes";
import type { AccountScope } from "@/lib/records/auth/access";
import { standingOf } from "@/lib/records/standing/standing";
import { changeNoteAction } from "../account-actions";
import { AccountFrame } from "../frame";

export const metadata = { title: "Account: history" };

function Notes({ scope: { office, account } }: { scope: AccountScope }) {
  const notes = notesShown(office, account);
  const change = (note: Note, change: string, submit: string) => (
    <OfficeForm
      office={office}
      action={changeNoteAction}
      hidden={{ account: account.id, note: note.id, change }}
      submit={submit}
      look="secondary"
    />
  );
  return (
    <Card title="Notes" lead="Only staff see these.">
      {notes.length === 0 && <Empty>There are none. Press N to add one.</Empty>}
      <ul className="divide-y">
        {notes.map((note) => (
          <li key={note.id} className="space-y-2 py-3 first:pt-0 last:pb-0">
            <p className="whitespace-pre-line">{note.text}</p>
            <p className="text-sm text-muted">
              {english.shortDate(note.addedOn)}, {note.addedBy}{" "}
              {note.isForReader && <Badge>For the meter reader</Badge>}
            </p>
            <Only office={office} may="manage_accounts">
              <Row>
                {note.isPinned ? change(note, "unpin", "Unpin") : change(note, "pin", "Pin")}
                {change(note, "remove", "Remove")}
              </Row>
            </Only>
          </li>
        ))}
      </ul>
    </Card>
  );
}

export default async function AccountHistoryPage({
  params,
}: PageProps<"/staff/[utility]/accounts/[account]/history">) {
  const scope = await accountFor("view", params);
  const { office, account } = scope;
  const events = eventsOf(office, { accountId: account.id });
  return (
    <AccountFrame scope={scope} standing={standingOf(office, account)}>
      <Columns
        main={
          <Card title="Notices and decisions">
            {events.length === 0 && <Empty>Whatever the customer is told will appear here.</Empty>}
            <ToldList events={events} base={staffPath(office, "accounts", account.id)} />
          </Card>
        }
        side={<Notes scope={scope} />}
      />
    </AccountFrame>
  );
}

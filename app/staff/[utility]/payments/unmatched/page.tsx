import { officeFor } from "@/app/_doors/staff";
import { OfficeForm, OfficeTask } from "@/components/staff/office-form";
import { ButtonLink } from "@/components/ui/button";
import { CheckboxField, TextField } from "@/components/ui/fields";
import { Card, Empty, Page } from "@/components/ui/layout";
import { Facts, type Fact } from "@/components/ui/lists";
import { staffPath } from "@/lib/core/urls";
import { unmatchedOf } from "@/lib/operations/payments/unmatched";
import { english } from "@/lib/platform/i18n/catalogs";
import { searchAccounts } from "@/lib/records/accounts/search";
import { matchPaymentAction, sendBackAction } from "../actions";

export const metadata = { title: "Bank bill-pay" };

const SHOWN = 20;

export default async function UnmatchedPage({
  params,
}: PageProps<"/staff/[utility]/payments/unmatched">) {
  const office = await officeFor("collect", params);
  const waiting = unmatchedOf(office);
  const likely = (name: string | null) =>
    name ? searchAccounts(office, { search: name, page: { number: 1, size: 3 } }).rows : [];
  return (
    <Page
      back={{ href: staffPath(office, "payments"), label: "Payments" }}
      title="Bank bill-pay"
      lead="These came with a number that matches no open account. Each is posted as of the day it arrived, so waiting here draws no late fee."
      actions={
        <ButtonLink href={`${staffPath(office, "imports")}?kind=billpay`}>
          Import a bill-pay file
        </ButtonLink>
      }
    >
      {waiting.length === 0 && <Empty>Every payment has found its account.</Empty>}
      <div className="grid items-start gap-5 md:grid-cols-2">
        {waiting.slice(0, SHOWN).map(({ id, number, name, date, cents, reference }) => (
          <Card key={id} title={`${english.money(cents)} from ${name ?? "an unnamed payer"}`}>
            <Facts
              facts={[
                ["Number given", number],
                ["Received", english.date(date)],
                ["Reference", reference],
                ...likely(name).map((account): Fact => [
                  `Perhaps ${account.number}`,
                  `${account.address}, owes ${english.money(account.balance)}`,
                ]),
              ]}
            />
            <OfficeForm
              office={office}
              action={matchPaymentAction}
              hidden={{ payment: id }}
              submit="Post it there"
            >
              <TextField name="number" label="Its account’s number" autoComplete="off" />
              <CheckboxField
                name="remember"
                label="Send later payments with this number there too"
                defaultChecked
              />
            </OfficeForm>
            <OfficeTask
              office={office}
              title="It is not ours"
              action={sendBackAction}
              hidden={{ payment: id }}
              submit="I have sent it back"
              look="danger"
            />
          </Card>
        ))}
      </div>
      {waiting.length > SHOWN && (
        <Empty>{english.number(waiting.length - SHOWN)} more appear as you place these.</Empty>
      )}
    </Page>
  );
}

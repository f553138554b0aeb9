import { Printer } from "lucide-react";
import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { Button, FileLink } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { Card, Columns, Page, Pair } from "@/components/ui/layout";
import { Amount, Amounts, Facts } from "@/components/ui/lists";
import { Notice } from "@/components/ui/notice";
import { earlier } from "@/lib/core/calendar";
import { sumCents, toDollars } from "@/lib/core/numbers";
import { staffPath, withQuery } from "@/lib/core/urls";
import { counterPaymentsOn } from "@/lib/operations/payments/counter/batches";
import {
  BILLS,
  cashTakenOn,
  describeCount,
  drawerCountsOf,
} from "@/lib/operations/payments/counter/drawer";
import { counterMethods } from "@/lib/operations/payments/record";
import { english } from "@/lib/platform/i18n/catalogs";
import { filterFrom } from "@/lib/platform/sheets/filter";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import { countDrawerAction } from "./actions";

export const metadata = { title: "Drawer and deposit" };

const { money } = english;
const COUNTS_SHOWN = 10;

export default async function DrawerPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/payments/drawer">) {
  const office = await officeFor("collect", params);
  const date = earlier(filterFrom(await queryOf(searchParams)).to ?? office.today, office.today);
  const taken = counterPaymentsOn(office, date);
  const counts = drawerCountsOf(office, COUNTS_SHOWN);
  const [latest] = drawerCountsOf(office, 1, date);
  return (
    <Page
      back={{ href: staffPath(office, "payments"), label: "Payments" }}
      title="Drawer and deposit"
      lead={`What was taken at the counter on ${english.date(date)}. Each batch has a slip of its own.`}
      actions={
        <FileLink href={withQuery(staffPath(office, "payments", "drawer", "slip"), { to: date })}>
          <Printer size={18} /> Deposit slip
        </FileLink>
      }
    >
      {latest && latest.takenCents !== cashTakenOn(office, date) && (
        <Notice tone="warn">
          The day’s cash has changed since it was counted. Count it again.
        </Notice>
      )}
      <Columns
        main={
          <Card title="Count the cash">
            <OfficeForm
              key={date}
              office={office}
              action={countDrawerAction}
              hidden={{ date }}
              submit="Record the count"
            >
              <div className="grid grid-cols-3 gap-3 sm:grid-cols-6">
                {BILLS.map((dollars) => (
                  <TextField
                    key={dollars}
                    name={`bills.${dollars}`}
                    label={`$${dollars} bills`}
                    inputMode="numeric"
                    autoComplete="off"
                  />
                ))}
              </div>
              <Pair>
                <TextField
                  name="coinCents"
                  label="Coins, in dollars"
                  inputMode="decimal"
                  autoComplete="off"
                />
                <TextField
                  name="startCents"
                  label="Change at the start of the day"
                  inputMode="decimal"
                  defaultValue={toDollars(counts[0]?.startCents ?? 0)}
                />
              </Pair>
              <TextField name="note" label="Note, if it does not balance" />
            </OfficeForm>
          </Card>
        }
        side={
          <>
            <Card title="Taken">
              <Facts
                facts={counterMethods(office).map((method) => [
                  sentenceCase(english.t(`choice.methods.${method}`)),
                  money(sumCents(taken.filter((line) => line.method === method))),
                ])}
              />
              <form className="flex items-end gap-2">
                <TextField name="to" type="date" label="Another day" defaultValue={date} />
                <Button look="secondary">Show</Button>
              </form>
            </Card>
            {counts.length > 0 && (
              <Card title="Recent counts">
                <Amounts>
                  {counts.map((count) => (
                    <Amount
                      key={count.id}
                      name={english.shortDate(count.date)}
                      amount={money(count.countedCents)}
                    >
                      {describeCount(count)} {count.note} Counted by {count.countedBy}.
                    </Amount>
                  ))}
                </Amounts>
              </Card>
            )}
          </>
        }
      />
    </Page>
  );
}

import { OfficeForm } from "@/components/staff/office-form";
import { TextField } from "@/components/ui/fields";
import { Card, Pair } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Amount, Amounts } from "@/components/ui/lists";
import { Badge } from "@/components/ui/notice";
import { sumCents } from "@/lib/core/numbers";
import { staffPath } from "@/lib/core/urls";
import {
  linesOfBatch,
  recentBatches,
  standingLines,
} from "@/lib/operations/payments/counter/batches";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { openBatchAction } from "./actions";

const SHOWN = 6;

export function Batches({ office }: { office: Office }) {
  const batches = recentBatches(office, SHOWN);
  return (
    <Card title="Batches">
      <div className="grid items-start gap-x-10 gap-y-4 md:grid-cols-2">
        <OfficeForm
          office={office}
          action={openBatchAction}
          submit="Start a batch"
          look="secondary"
        >
          <Pair>
            <TextField
              name="tapeCents"
              label="Tape total, if you have it"
              inputMode="decimal"
              autoComplete="off"
            />
            <TextField
              name="receivedOn"
              type="date"
              label="Day the stack came"
              defaultValue={office.today}
            />
          </Pair>
        </OfficeForm>
        {batches.length > 0 && (
          <Amounts>
            {batches.map((batch) => (
              <Amount
                key={batch.id}
                name={
                  <>
                    <Link
                      href={staffPath(office, "payments", "batches", batch.id)}
                      className="link"
                    >
                      Batch {batch.id}, {english.dayAndMonth(batch.receivedOn)}
                    </Link>{" "}
                    {!batch.closedAt && <Badge tone="warn">Open</Badge>}
                  </>
                }
                amount={english.money(sumCents(standingLines(linesOfBatch(office, batch))))}
              />
            ))}
          </Amounts>
        )}
      </div>
    </Card>
  );
}

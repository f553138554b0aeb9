import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { PaymentFields } from "@/components/staff/payment-fields";
import { Receipts } from "@/components/staff/receipts";
import { ButtonLink } from "@/components/ui/button";
import { Card, Page } from "@/components/ui/layout";
import { staffPath } from "@/lib/core/urls";
import { unmatchedOf } from "@/lib/operations/payments/unmatched";
import { acceptedPayments } from "@/lib/platform/office/office";
import { recordPaymentAction } from "./actions";
import { Batches } from "./batches/list";
import { Twins } from "./twins";

export const metadata = { title: "Payments" };

export default async function PaymentsPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/payments">) {
  const office = await officeFor("collect", params);
  const { today } = office;
  const unmatched = unmatchedOf(office).length;
  return (
    <Page
      title="Payments"
      actions={
        <>
          {acceptedPayments(office).includes("bank_draft") && (
            <ButtonLink look="secondary" href={staffPath(office, "payments", "bank")}>
              Bank drafts
            </ButtonLink>
          )}
          <ButtonLink look="secondary" href={staffPath(office, "payments", "unmatched")}>
            Bill-pay{unmatched > 0 && ` (${unmatched} unmatched)`}
          </ButtonLink>
          <ButtonLink look="secondary" href={staffPath(office, "payments", "drawer")}>
            Drawer and deposit
          </ButtonLink>
        </>
      }
    >
      <Twins office={office} />
      <Card
        title="At the counter"
        lead="Press Enter after each field. For a stack of checks, start a batch below."
      >
        <OfficeForm office={office} action={recordPaymentAction} submit="Post the payment">
          <PaymentFields office={office} asksAccount />
        </OfficeForm>
      </Card>
      <Batches office={office} />
      <h2 className="pt-2 text-lg font-semibold">Received today</h2>
      <Receipts
        office={office}
        query={{ ...(await queryOf(searchParams)), from: today, to: today }}
      />
    </Page>
  );
}

import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { CheckboxField, TextField } from "@/components/ui/fields";
import { FoldedFields } from "@/components/ui/folded-fields";
import { Card, Columns, Page } from "@/components/ui/layout";
import { english } from "@/lib/platform/i18n/catalogs";
import { methodNames } from "@/lib/platform/i18n/rules";
import { acceptedPayments, type Office } from "@/lib/platform/office/office";
import { PAYMENT_METHODS } from "@/lib/rates/terms/vocabulary";
import { changeBankDetailsAction, savePaymentMethodsAction, stayAtCounterAction } from "./actions";
import { CardSettings } from "./cards";

export const metadata = { title: "Payment settings" };

function PaymentMethods({ office }: { office: Office }) {
  const fixed = office.version.policies.payment_methods;
  return (
    <Card
      title="Forms of payment"
      lead={fixed && `The tariff fixes these: ${methodNames(english, fixed.accepted)}.`}
    >
      {!fixed && (
        <OfficeForm
          office={office}
          action={savePaymentMethodsAction}
          submit="Save the forms of payment"
        >
          {PAYMENT_METHODS.map((method) => (
            <CheckboxField
              key={method}
              name={method}
              label={`By ${english.t(`choice.methods.${method}`)}`}
              defaultChecked={office.utility.settings.paymentMethods.includes(method)}
            />
          ))}
        </OfficeForm>
      )}
    </Card>
  );
}

function Bank({ office }: { office: Office }) {
  const { bank } = office.utility.settings;
  return (
    <Card
      title="Bank drafts"
      lead="Ask your bank to let you originate ACH debits. It gives you these."
    >
      <OfficeForm office={office} action={changeBankDetailsAction} submit="Save the bank">
        <TextField name="bankName" label="Your bank’s name" defaultValue={bank?.bankName} />
        <TextField
          name="routing"
          label="Its routing number"
          inputMode="numeric"
          defaultValue={bank?.routing}
        />
        <TextField
          name="companyId"
          label="Your company ID"
          hint="Often a 1 and then your tax ID."
          defaultValue={bank?.companyId}
        />
        <FoldedFields
          summary="If your bank asks for more"
          open={!!(bank?.origin ?? bank?.sealedOffset ?? bank?.skipsPrenotes)}
        >
          <TextField
            name="origin"
            label="Immediate origin"
            hint="Leave it empty if it is your company ID."
            defaultValue={bank?.origin}
          />
          <CheckboxField
            name="isBalanced"
            label="Send a balanced file"
            hint="It ends with a credit to your own account."
            defaultChecked={!!bank?.sealedOffset}
          />
          <TextField
            name="secretOffset"
            label="Your checking account’s number"
            hint={
              bank?.sealedOffset
                ? "One is saved. Leave this empty to keep it."
                : "For a balanced file."
            }
            inputMode="numeric"
            autoComplete="off"
          />
          <CheckboxField
            name="skipsPrenotes"
            label="Send no prenotes"
            hint="A prenote tests a new account with a $0 entry. Nacha requires a test, so check this only if your bank makes its own."
            defaultChecked={bank?.skipsPrenotes}
          />
        </FoldedFields>
      </OfficeForm>
    </Card>
  );
}

export default async function PaymentSettingsPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/settings/payments">) {
  const office = await officeFor("configure", params);
  const accepted = acceptedPayments(office);
  return (
    <Page title="Payment settings">
      <Columns
        main={
          <>
            {accepted.includes("bank_draft") && <Bank office={office} />}
            {accepted.includes("card") && (
              <CardSettings
                office={office}
                isTrialPaid={(await queryOf(searchParams)).trial === "paid"}
              />
            )}
          </>
        }
        side={<PaymentMethods office={office} />}
      />
      {!(
        office.utility.settings.bank ??
        office.utility.settings.stripe ??
        office.utility.settings.counterOnly
      ) && (
        <OfficeForm
          office={office}
          action={stayAtCounterAction}
          submit="Take payments only at the counter and by mail"
          look="secondary"
        />
      )}
    </Page>
  );
}

import { ownOrigin } from "@/app/_doors/client";
import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { CheckboxField, TextField } from "@/components/ui/fields";
import { Card, Columns, Page } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { english } from "@/lib/platform/i18n/catalogs";
import { methodNames } from "@/lib/platform/i18n/rules";
import { acceptedPayments, type Office } from "@/lib/platform/office/office";
import { PAYMENT_METHODS } from "@/lib/rates/terms/vocabulary";
import {
  changeBankDetailsAction,
  changeStripeKeysAction,
  removeStripeKeysAction,
  savePaymentMethodsAction,
  stayAtCounterAction,
} from "./actions";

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
      </OfficeForm>
    </Card>
  );
}

async function Cards({ office }: { office: Office }) {
  const { slug, settings } = office.utility;
  return (
    <Card title="Cards" lead="Through Stripe Checkout. No card number reaches this server.">
      {settings.stripe && (
        <Notice tone="good">
          Cards are on. The keys are stored encrypted, and are not shown again.
        </Notice>
      )}
      <p>
        In Stripe, add a webhook to{" "}
        <code className="break-all">{new URL(`/api/stripe/${slug}`, await ownOrigin()).href}</code>{" "}
        for the checkout session, refund and dispute events.
      </p>
      <OfficeForm office={office} action={changeStripeKeysAction} submit="Save the keys">
        <TextField name="secretKey" type="password" label="Secret key" autoComplete="off" />
        <TextField
          name="webhookSecret"
          type="password"
          label="The webhook’s signing secret"
          autoComplete="off"
        />
      </OfficeForm>
      {settings.stripe && (
        <OfficeForm
          office={office}
          action={removeStripeKeysAction}
          submit="Turn cards off"
          look="danger"
        />
      )}
    </Card>
  );
}

export default async function PaymentSettingsPage({
  params,
}: PageProps<"/staff/[utility]/settings/payments">) {
  const office = await officeFor("configure", params);
  const accepted = acceptedPayments(office);
  return (
    <Page title="Payment settings">
      <Columns
        main={
          <>
            {accepted.includes("bank_draft") && <Bank office={office} />}
            {accepted.includes("card") && <Cards office={office} />}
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

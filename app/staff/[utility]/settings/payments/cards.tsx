import { ownOrigin } from "@/app/_doors/client";
import { FaultNotice } from "@/components/staff/fault-notice";
import { OfficeForm, OfficeTask } from "@/components/staff/office-form";
import { RadioField, TextField } from "@/components/ui/fields";
import { Card } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { toDollars } from "@/lib/core/numbers";
import { STRIPE_PERMISSIONS } from "@/lib/operations/payments/cards/keys";
import { isTrialOnly } from "@/lib/operations/payments/stripe";
import { english } from "@/lib/platform/i18n/catalogs";
import {
  cardFeeInWords,
  cardFeeOf,
  mayChargeCardFee,
  MOST_PERCENT,
} from "@/lib/platform/office/card-fee";
import type { Office } from "@/lib/platform/office/office";
import {
  changeCardFeeAction,
  changeStripeKeysAction,
  removeStripeKeysAction,
  tryCardPageAction,
} from "./actions";

const FEES = [
  { value: "none", label: "No fee" },
  { value: "flat", label: "A flat amount" },
  { value: "percent", label: "A percent of the payment" },
];

function CardFeeTask({ office }: { office: Office }) {
  const fee = cardFeeOf(office);
  const [kind, size] = !fee
    ? ["none", ""]
    : "percent" in fee
      ? ["percent", fee.percent]
      : ["flat", toDollars(fee.flatCents)];
  return (
    <OfficeTask
      office={office}
      title={`Card fee: ${fee ? cardFeeInWords(english, fee) : "none"}`}
      action={changeCardFeeAction}
      submit="Save the fee"
      look="secondary"
    >
      <RadioField name="fee" label="What the payer adds" options={FEES} defaultValue={kind} />
      <TextField
        name="size"
        label="Dollars, or percent"
        hint={`It must be related to what cards cost you.${office.utility.tariff.texas ? ` It never comes to more than ${MOST_PERCENT}% of a payment.` : ""} Those already on autopay pay no more than they agreed to.`}
        inputMode="decimal"
        defaultValue={size}
      />
    </OfficeTask>
  );
}

export async function CardSettings({
  office,
  isTrialPaid,
}: {
  office: Office;
  isTrialPaid: boolean;
}) {
  const { slug, settings } = office.utility;
  return (
    <Card title="Cards" lead="Through Stripe Checkout. No card number reaches this server.">
      <FaultNotice office={office} service="cards" />
      <FaultNotice office={office} service="card_webhook" />
      {isTrialOnly(office) ? (
        <Notice
          tone="warn"
          title={
            isTrialPaid
              ? "The trial payment worked. Now enter your live keys."
              : "These are test keys"
          }
        >
          <p>
            Residents cannot pay by card, and nothing is posted. To see Stripe’s page, pay with the
            card 4242 4242 4242 4242.
          </p>
          <OfficeForm
            office={office}
            action={tryCardPageAction}
            submit="Make a trial payment"
            look="secondary"
          />
        </Notice>
      ) : (
        settings.stripe && (
          <Notice tone="good">
            Cards are on. The keys are stored encrypted, and are not shown again.
          </Notice>
        )
      )}
      <p>
        In Stripe, add a webhook to{" "}
        <code className="break-all">{new URL(`/api/stripe/${slug}`, await ownOrigin()).href}</code>{" "}
        for the checkout session, refund and dispute events.
      </p>
      <OfficeForm office={office} action={changeStripeKeysAction} submit="Try and save the keys">
        <TextField
          name="secretKey"
          type="password"
          label="Secret key"
          hint={`A restricted key needs ${STRIPE_PERMISSIONS.join("; ")}.`}
          autoComplete="off"
        />
        <TextField
          name="webhookSecret"
          type="password"
          label="The webhook’s signing secret"
          autoComplete="off"
        />
      </OfficeForm>
      {settings.stripe && mayChargeCardFee(office) && <CardFeeTask office={office} />}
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

import { OfficeForm } from "@/components/staff/office-form";
import { Row } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { mustExist } from "@/lib/core/invariant";
import { staffPath } from "@/lib/core/urls";
import { paymentById } from "@/lib/operations/payments/record";
import { describePosted } from "@/lib/operations/payments/twins";
import { twinsWaiting } from "@/lib/operations/payments/unmatched";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { accountById } from "@/lib/records/accounts/find";
import { decideTwinAction } from "./actions";

const SHOWN = 10;

/** Payments that may already be posted. It shows nothing while there are none. */
export function Twins({ office }: { office: Office }) {
  return twinsWaiting(office)
    .slice(0, SHOWN)
    .map(({ id, number, name, date, cents, method, reference, twinId }) => {
      const answer = (value: string, submit: string) => (
        <OfficeForm
          office={office}
          action={decideTwinAction}
          hidden={{ payment: id, answer: value }}
          submit={submit}
          look="secondary"
        />
      );
      const twin = paymentById(office, mustExist(twinId));
      return (
        <Notice
          key={id}
          tone="warn"
          title={`Is this ${english.money(cents)} from ${name ?? number} already posted?`}
        >
          <p>
            It came by {english.t(`choice.methods.${method}`)} on {english.date(date)}
            {reference && `, number ${reference}`}, and is waiting for your answer.
          </p>
          <p>
            On{" "}
            <Link href={staffPath(office, "accounts", twin.accountId)} className="link">
              account {accountById(office, twin.accountId).number}
            </Link>
            , {describePosted(twin)}
          </p>
          <Row>
            {answer("same", "Same payment: do not post it")}
            {answer("separate", "Another payment: post it")}
          </Row>
        </Notice>
      );
    });
}

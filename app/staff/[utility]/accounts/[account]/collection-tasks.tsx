import { AccountTask, Tasks, type TaskScope } from "@/components/staff/office-form";
import { CheckboxField, NoteField, RadioField } from "@/components/ui/fields";
import { reconnectFee, reconnectHours } from "@/lib/operations/collections/shutoffs";
import { describeVerdict } from "@/lib/operations/collections/verdict";
import { english } from "@/lib/platform/i18n/catalogs";
import { permits } from "@/lib/platform/office/permissions";

import { ledgerKey } from "@/lib/records/ledger/keys";
import { entryWithKey } from "@/lib/records/ledger/post";
import { shutoffVerdictOf, type NoticeHold, type Standing } from "@/lib/records/standing/standing";
import {
  markReadyAction,
  orderShutoffAction,
  prepareNoticeAction,
  reconnectAction,
  shutOffAtOnceAction,
  shutOffForNonpaymentAction,
} from "./collection-actions";

const CAUSES = [
  { value: "danger", label: "A danger to people or the system" },
  { value: "tampering", label: "Tampering or an illegal connection" },
];

const NOTICE_HOLDS: Record<NoticeHold, string> = {
  small: "No notice is prepared, since the debt is under the amount in Settings.",
  payment_unchecked: "No notice is prepared until a card payment has been checked with Stripe.",
  government: "No notice is prepared until this government’s bill draws interest.",
  no_shutoff:
    "No notice is prepared, since what is owed is for services that do not lead to a shutoff.",
  penalty_not_billed:
    "No notice is prepared, since all that is owed is a late charge that no due bill has shown.",
};

function Reconnect({
  scope,
  shutoff,
}: {
  scope: TaskScope;
  shutoff: NonNullable<Standing["shutoff"]>;
}) {
  const { office, account } = scope;
  const [usual = 0, late = 0] = [false, true].map(
    (afterHours) => reconnectFee(office, account, shutoff.ground, afterHours)?.cents ?? 0,
  );
  const isPosted = entryWithKey(office, ledgerKey.reconnectFee(shutoff.id)) !== undefined;
  const toRestore =
    shutoff.restoreCents > 0
      ? ` ${english.money(shutoff.restoreCents)} is still to be paid to restore it.`
      : "";
  return (
    <Tasks
      title="Service is shut off"
      lead={`For ${shutoff.ground}, on ${english.date(shutoff.offOn)}, by ${shutoff.decidedBy}.${toRestore}`}
    >
      {!shutoff.readyAt && !shutoff.endsAt && shutoff.ground !== "nonpayment" && (
        <AccountTask
          scope={scope}
          title="The cause is fixed"
          action={markReadyAction}
          submit={`Start the ${reconnectHours(office)}-hour clock`}
        />
      )}
      <AccountTask
        scope={scope}
        open={!!shutoff.readyAt}
        title="Reconnect"
        action={reconnectAction}
        submit="Record the reconnection"
      >
        <p className="text-muted">
          The fee is {english.money(usual)}
          {isPosted && ", and was posted at the shutoff"}.
        </p>
        {late > usual && (
          <CheckboxField name="afterHours" label={`After hours, for ${english.money(late)}`} />
        )}
        <CheckboxField name="waiveFee" label="Charge no fee" />
      </AccountTask>
    </Tasks>
  );
}

export function CollectionTasks({ scope, standing }: { scope: TaskScope; standing: Standing }) {
  const { office, account } = scope;
  if (account.closedOn || account.isPending || !permits(office.role, "collect")) return null;
  const {
    shutoff,
    notice,
    noticeHold,
    underNotice: { owedCents },
  } = standing;
  if (shutoff) return <Reconnect scope={scope} shutoff={shutoff} />;
  const { bars, earliest } = shutoffVerdictOf(office, standing);
  const reasons = [
    !notice && noticeHold && NOTICE_HOLDS[noticeHold],
    ...describeVerdict({ bars, earliest }),
  ];
  const lawful = `The rules allow a shutoff today, for ${english.money(owedCents)}. The decision is yours.`;
  return (
    <Tasks
      title="Shutoff"
      lead={
        bars.length === 0 ? lawful : owedCents > 0 ? reasons.filter(Boolean).join(" ") : undefined
      }
    >
      {standing.overdueCents > 0 && !notice && (
        <AccountTask
          scope={scope}
          title="Send a termination notice"
          action={prepareNoticeAction}
          submit="Add it to the notices to print"
        />
      )}
      {notice?.mailedOn && (
        <AccountTask
          scope={scope}
          title="Order a shutoff for nonpayment"
          action={orderShutoffAction}
          submit="Send the truck"
          look="danger"
        >
          <p className="text-muted">The order is withdrawn by itself if the customer pays.</p>
        </AccountTask>
      )}
      <AccountTask
        scope={scope}
        title="Record a shutoff for nonpayment"
        action={shutOffForNonpaymentAction}
        submit="Record the shutoff"
        look="danger"
      />
      <AccountTask
        scope={scope}
        title="Shut off for danger or tampering"
        action={shutOffAtOnceAction}
        submit="Record it, without notice"
        look="danger"
      >
        <RadioField name="cause" label="Cause" options={CAUSES} />
        <NoteField name="note" label="What was found" hint="The resident is sent this." />
      </AccountTask>
    </Tasks>
  );
}

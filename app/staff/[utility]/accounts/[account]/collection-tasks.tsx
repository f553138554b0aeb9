import { AccountTask, Tasks } from "@/components/staff/office-form";
import { CheckboxField, NoteField, RadioField } from "@/components/ui/fields";
import type { Holding } from "@/lib/records/auth/access";
import type { Standing } from "@/lib/records/standing/standing";
import {
  guardOf,
  reconnectFee,
  reconnectHours,
  shutoffOf,
  type Shutoff,
} from "@/lib/operations/collections/shutoffs";
import { describeVerdict } from "@/lib/operations/collections/verdict";
import { english } from "@/lib/platform/i18n/catalogs";
import { putRight, queueNotice, shutOff, shutOffNow, turnBackOn } from "./collection-actions";

const CAUSES = [
  { value: "danger", label: "A danger to people or the system" },
  { value: "tampering", label: "Tampering or an illegal connection" },
];

function Reconnect({ holding, shutoff }: { holding: Holding; shutoff: Shutoff }) {
  const { office, account } = holding;
  const [usual = 0, late = 0] = [false, true].map(
    (afterHours) => reconnectFee(office, account, shutoff.ground, afterHours)?.cents ?? 0,
  );
  return (
    <Tasks
      title="Service is shut off"
      lead={`For ${shutoff.ground}, on ${english.date(shutoff.offOn)}, by ${shutoff.decidedBy}.`}
    >
      {!shutoff.readyAt && !shutoff.endsAt && shutoff.ground !== "nonpayment" && (
        <AccountTask
          holding={holding}
          title="The cause is put right"
          action={putRight}
          submit={`Start the ${reconnectHours(office)}-hour clock`}
        />
      )}
      <AccountTask
        holding={holding}
        open={!!shutoff.readyAt}
        title="Reconnect"
        action={turnBackOn}
        submit="Record the reconnection"
      >
        <p className="text-muted">The fee is {english.money(usual)}.</p>
        {late > usual && (
          <CheckboxField name="afterHours" label={`After hours, for ${english.money(late)}`} />
        )}
        <CheckboxField name="waiveFee" label="Charge no fee" />
      </AccountTask>
    </Tasks>
  );
}

export function CollectionTasks({ holding, standing }: { holding: Holding; standing: Standing }) {
  const { office, account } = holding;
  if (account.closedOn || account.isPending) return null;
  const shutoff = shutoffOf(office, account.id);
  if (shutoff) return <Reconnect holding={holding} shutoff={shutoff} />;
  const { bars, earliest, notice, owedCents } = guardOf(office, account, standing);
  const lawful = `The rules allow a shutoff today, for ${english.money(owedCents)}. The decision is yours.`;
  return (
    <Tasks
      title="Shutoff"
      lead={
        bars.length === 0
          ? lawful
          : owedCents > 0
            ? describeVerdict({ bars, earliest }).join(" ")
            : undefined
      }
    >
      {standing.overdueCents > 0 && !notice && (
        <AccountTask
          holding={holding}
          title="Send a termination notice"
          action={queueNotice}
          submit="Add it to the notices to print"
        />
      )}
      <AccountTask
        holding={holding}
        title="Shut off for nonpayment"
        action={shutOff}
        submit="Record the shutoff"
        look="danger"
      />
      <AccountTask
        holding={holding}
        title="Shut off for danger or tampering"
        action={shutOffNow}
        submit="Record it, without notice"
        look="danger"
      >
        <RadioField name="cause" label="Cause" options={CAUSES} />
        <NoteField name="note" label="What was found" hint="The resident is sent this." />
      </AccountTask>
    </Tasks>
  );
}

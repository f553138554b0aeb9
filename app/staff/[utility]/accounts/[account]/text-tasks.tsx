import { AccountTask, type TaskScope } from "@/components/staff/office-form";
import { CheckboxField, TextField } from "@/components/ui/fields";
import { Facts } from "@/components/ui/lists";
import { english, wordsIn } from "@/lib/platform/i18n/catalogs";
import { formatMobile, textNumberOf } from "@/lib/records/accounts/text-numbers";
import { askForTextsAction, stopTextsAction } from "./text-actions";

export function TextTasks({ scope }: { scope: TaskScope }) {
  const { office, account } = scope;
  if (!office.utility.settings.twilio) return null;
  const texted = textNumberOf(office, account);
  const moment = (at: Date | null) => at && english.moment(at, office.utility.tariff.time_zone);
  return (
    <>
      <AccountTask
        scope={scope}
        title="Sign them up for texts"
        action={askForTextsAction}
        submit="Text them to confirm"
      >
        <TextField
          name="mobile"
          type="tel"
          label="Mobile number"
          defaultValue={account.phone ?? ""}
        />
        <p lang={account.language} className="rounded-xl bg-sunken p-4">
          {wordsIn(account.language).t("messages.consent", { utility: office.utility.name })}
        </p>
        <CheckboxField name="agree" label="They have agreed to these words" />
      </AccountTask>
      {texted && (
        <AccountTask
          scope={scope}
          title="Stop their texts"
          action={stopTextsAction}
          submit="Stop them"
          look="danger"
          isSpent={texted.status === "stopped"}
        >
          <Facts
            facts={[
              ["Number", formatMobile(texted.number)],
              ["Asked for", `${moment(texted.askedAt)}, by ${texted.askedBy}`],
              ["Confirmed", moment(texted.confirmedAt) ?? "Not yet"],
            ]}
          />
        </AccountTask>
      )}
    </>
  );
}

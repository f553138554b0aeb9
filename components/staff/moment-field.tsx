import { TextField } from "@/components/ui/fields";
import { localDate, localTime } from "@/lib/core/calendar";
import type { Office } from "@/lib/platform/office/office";

interface MomentFieldProps {
  office: Office;
  name: string;
  label: string;
  hint?: string;
  at?: Date | null;
}

/** A date and time on the utility's own clocks, wherever the browser is. */
export function MomentField({ office, at, ...field }: MomentFieldProps) {
  const zone = office.utility.tariff.time_zone;
  return (
    <TextField
      {...field}
      type="datetime-local"
      defaultValue={at ? `${localDate(at, zone)}T${localTime(at, zone)}` : undefined}
    />
  );
}

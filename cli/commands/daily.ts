import { cliHost } from "@/cli/office";
import { fail, printStatus } from "@/cli/output";
import { sendUseAlerts } from "@/lib/operations/usage/alerts";
import { english } from "@/lib/platform/i18n/catalogs";
import { allOffices } from "@/lib/platform/office/office";
import { checkCardsAndRunDaily } from "@/lib/system/schedule/daily";

export async function daily({ date }: { date?: string }): Promise<void> {
  while (sendUseAlerts(cliHost()));
  for (const office of allOffices(cliHost())) {
    const trouble = await checkCardsAndRunDaily(office, date);
    if (trouble.length > 0) fail(trouble.join("\n"));
    else
      printStatus(
        `${office.utility.name} is up to date for ${english.date(date ?? office.today)}.`,
      );
  }
}

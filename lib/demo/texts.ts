// The first town takes part in text messages. The demo sends none, so they wait in its outbox.
import { sql } from "drizzle-orm";
import { outbox } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { seal } from "@/lib/platform/host/sealing";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import { changeSettings } from "@/lib/platform/office/manage";
import type { Office } from "@/lib/platform/office/office";
import { askForTexts, startTexts, textNumberOf } from "@/lib/records/accounts/text-numbers";
import type { Town } from "./town";

/** By household. The demo's resident is left to sign up. */
const isTexted = (index: number) => index > 0 && index % 3 === 2;

export function turnTextsOn(office: Office): void {
  const account = {
    accountSid: `AC${"0".repeat(32)}`,
    sender: "+15125550199",
    sealedToken: seal("twilio", "demo"),
  };
  changeSettings(office, { twilio: { ...account, segmentsASecond: 3, segmentsADay: 6000 } });
}

export function signUpForTexts({ office, households }: Town): void {
  if (!office.utility.settings.twilio) return;
  for (const [index, { account }] of households.entries()) {
    if (!isTexted(index)) continue;
    const wording = wordsIn(account.language).t("messages.consent", {
      utility: office.utility.name,
    });
    askForTexts(office, account, {
      number: `512555${String(100 + Math.floor(index / 3)).padStart(4, "0")}`,
      wording,
    });
    startTexts(office, mustExist(textNumberOf(office, account)));
  }
  office.db
    .delete(outbox)
    .where(sql`${outbox.topic} ->> 'kind' = 'confirm_number'`)
    .run();
}

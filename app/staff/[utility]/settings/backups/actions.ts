"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { addHours } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { ConfirmationNeeded, Refusal } from "@/lib/core/refusal";
import { staffPath, withQuery } from "@/lib/core/urls";
import { seal, Sensitive } from "@/lib/platform/host/sealing";
import { storeValue } from "@/lib/platform/host/stored-values";
import type { Office } from "@/lib/platform/office/office";
import { confirmPassword } from "@/lib/records/auth/credentials";
import { userByEmail } from "@/lib/records/auth/users";
import { askForBackup } from "@/lib/system/backups/backup";
import { stopUsingStore, takeOverStore, tryAndSaveStore } from "@/lib/system/backups/off-site";
import { isCaretaker } from "@/lib/system/health/telling";

/** The store holds every utility's data. */
function refuseUnlessCaretaker(office: Office): void {
  if (!isCaretaker(office)) throw new Refusal("Only the person who set Gallonage up can do this.");
}

const plainName = (what: string) =>
  field.text(what).regex(/^[a-z\d][\w.-]*$/i, `Write ${what} in letters, digits and dashes.`);

export const changeStoreAction = staffAction(
  "change backup store",
  "configure",
  z.object({
    address: field
      .text("the store’s address")
      .pipe(z.url({ protocol: /^https?$/, error: "Enter the address as https://s3.example.com." }))
      .transform((url) => new URL(url).origin),
    region: plainName("the region"),
    bucket: plainName("the bucket"),
    folder: plainName("the folder"),
    accessKey: field.text("the access key"),
    secretKey: field.text("the secret key").transform((key) => new Sensitive(key)),
    nightsKept: field.whole("the nights", 3, 1000),
  }),
  (office, { secretKey, ...store }) => {
    refuseUnlessCaretaker(office);
    return {
      async afterward() {
        await tryAndSaveStore(office, { ...store, secretKey: secretKey.reveal() });
        return {
          message:
            "A file was written there, read back and deleted. The first backup goes within minutes.",
        };
      },
    };
  },
);

export const takeOverStoreAction = staffAction(
  "send backups from this server",
  "configure",
  z.object({}),
  (office) => {
    refuseUnlessCaretaker(office);
    return { afterward: () => takeOverStore(office).then(() => ({})) };
  },
);

export const stopUsingStoreAction = staffAction(
  "stop using backup store",
  "configure",
  z.object({ confirmed: field.confirmed }),
  (office, { confirmed }) => {
    refuseUnlessCaretaker(office);
    if (confirmed !== "stop")
      throw new ConfirmationNeeded(
        "Backups will stay on this machine alone. Keep the recovery sheet for those that are already in the store.",
        "stop",
      );
    stopUsingStore(office);
    return {};
  },
);

export const backUpNowAction = staffAction(
  "ask for a backup",
  "configure",
  z.object({}),
  (office) => {
    askForBackup(office);
    return { message: "It starts within a minute." };
  },
);

export const openSheetAction = staffAction(
  "open the recovery sheet",
  "configure",
  z.object({
    currentPassword: z
      .string()
      .default("")
      .transform((typed) => new Sensitive(typed)),
  }),
  (office, { currentPassword }) => {
    refuseUnlessCaretaker(office);
    return {
      async afterward() {
        await confirmPassword(
          office,
          mustExist(userByEmail(office, office.actor)),
          currentPassword.reveal(),
        );
        const pass = seal(
          "link",
          `sheet ${office.actor} ${addHours(office.clock(), 0.25).getTime()}`,
        );
        return { goTo: withQuery(staffPath(office, "settings", "backups", "sheet"), { pass }) };
      },
    };
  },
);

export const recordSheetPrintedAction = staffAction(
  "record the recovery sheet as printed",
  "configure",
  z.object({}),
  (office) => {
    refuseUnlessCaretaker(office);
    storeValue(office, "isSheetPrinted", true);
    return { goTo: staffPath(office, "settings", "backups") };
  },
);

import { existsSync } from "node:fs";
import { basename } from "node:path";
import { faultOf } from "@/lib/platform/host/faults";
import { isDemo } from "@/lib/platform/host/host";
import { previousKeyPath } from "@/lib/platform/host/sealing";
import { storedValue } from "@/lib/platform/host/stored-values";
import { dailyBackups, isIntact } from "@/lib/system/backups/backup";
import { changesSentAt } from "@/lib/system/backups/changes";
import { storeSettings } from "@/lib/system/backups/off-site";
import { opensItsSecrets } from "@/lib/system/backups/rotate-key";
import { ANOTHER_SENDER, hasEverSent } from "@/lib/system/backups/sender";
import {
  failing,
  HOURS_OF_GRACE,
  hoursSince,
  isNew,
  momentIn,
  ok,
  warning,
  type Checker,
} from "./check";

const DEMO = ok("The demo takes no backups.");
const MOST_MINUTES_LOST = 15;
const STORE_FIRST = "They go once the fault with the store is fixed.";

export const backups: Checker = (host) => {
  if (isDemo(host)) return DEMO;
  const [last, fault] = [storedValue(host, "lastBackup"), storedValue(host, "backupFault")];
  const remedy =
    "Choose Back up now under Settings → Backups, and keep the server running overnight.";
  if (fault)
    return failing(
      `The last backup failed. ${fault}`,
      "Fix that, then choose Back up now under Settings → Backups, or run `gallonage backup FILE`.",
    );
  const [newest] = dailyBackups();
  if (!last && newest) return failing(`${newest} has not passed a restore test.`, remedy);
  if (!last) return (isNew(host) ? warning : failing)("No backup has been taken.", remedy);
  const nightly = storedValue(host, "lastNightlyBackup");
  if (
    nightly &&
    nightly.bytes >= 0 &&
    hoursSince(host, nightly.at) < HOURS_OF_GRACE &&
    !isIntact(nightly)
  )
    return failing(
      `${basename(nightly.path)} has been changed or removed since its test.`,
      "The server takes it again within the hour. Find out what changed it.",
    );
  const said = `The last backup passed its restore test on ${momentIn(host, last.at)}.`;
  return hoursSince(host, last.at) > HOURS_OF_GRACE ? failing(said, remedy) : ok(said);
};

export const offSite: Checker = (host) => {
  if (isDemo(host)) return DEMO;
  if (!storeSettings(host))
    return warning(
      "Backups stay on this machine, so a dead disk would take them too.",
      "Set up a store under Settings → Backups.",
    );
  const [fault, sent] = [faultOf(host, "backup_store"), storedValue(host, "lastOffSite")];
  if (fault)
    return {
      ...failing(
        fault.message,
        fault.message === ANOTHER_SENDER
          ? "If this copy is only for practice, stop it."
          : "It is tried every minute. Check the store under Settings → Backups.",
      ),
      isOnToday: true,
    };
  if (!storedValue(host, "isSheetPrinted"))
    return failing(
      "The recovery sheet has not been printed, and the store cannot be read without it.",
      "Print it under Settings → Backups.",
    );
  if (sent && !hasEverSent())
    return warning(
      "This copy was restored, and has sent nothing to the store.",
      "If it is the real server, choose Send from this server under Settings → Backups.",
    );
  if (!sent)
    return warning(
      "No backup has reached the store yet.",
      "Keep the server running. The first goes within minutes.",
    );
  const said = `The last backup was sent and read back on ${momentIn(host, sent.at)}.`;
  return hoursSince(host, sent.at) > HOURS_OF_GRACE
    ? failing(said, "Keep the server running overnight, with GALLONAGE_BACKUPS_KEPT above 0.")
    : ok(said);
};

export const recentChanges: Checker = (host) => {
  if (isDemo(host)) return DEMO;
  const at = storeSettings(host) && changesSentAt();
  if (!at)
    return warning(
      "A dead disk would lose everything since the last nightly backup.",
      !storeSettings(host)
        ? "Set up a store, and install Litestream 0.5 or later on the server."
        : faultOf(host, "backup_store")
          ? STORE_FIRST
          : "Changes start to go within two minutes, if Litestream 0.5 or later is installed on the server.",
    );
  if (hoursSince(host, at) * 60 <= MOST_MINUTES_LOST)
    return ok(`The store had every change on ${momentIn(host, at)}.`);
  const isStoreFailing = !!faultOf(host, "backup_store");
  return {
    ...failing(
      `No change has reached the store since ${momentIn(host, at)}.`,
      isStoreFailing
        ? STORE_FIRST
        : "Check that the server is running, that Litestream is still installed, and the server’s log.",
    ),
    isOnToday: isStoreFailing,
  };
};

export const encryptionKey: Checker = (host) => {
  if (existsSync(previousKeyPath()))
    return failing(
      "A rotation of the key was cut short.",
      "Stop the server, and run `gallonage rotate-key` to finish it.",
    );
  return opensItsSecrets(host)
    ? ok("It opens this database’s secrets.")
    : failing(
        "secrets/encryption is not this database’s key, so bank numbers cannot be read.",
        "Put back your copy of that file.",
      );
};

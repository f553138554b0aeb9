// The checks behind the health page, `gallonage doctor`, the monitor's address and the operator's email.
import { existsSync, statfsSync, statSync } from "node:fs";
import { desc } from "drizzle-orm";
import proxyAddress from "proxy-addr";
import { writeIfFree } from "@/db/connection";
import { dataPath } from "@/db/paths";
import { audit, type OutsideService } from "@/db/schema";
import { addDays, addHours } from "@/lib/core/calendar";
import { takesCards } from "@/lib/operations/payments/stripe";
import { readEnvironment } from "@/lib/platform/host/environment";
import { faultOf } from "@/lib/platform/host/faults";
import { isDemo, type Host } from "@/lib/platform/host/host";
import { storedValue, storeValue } from "@/lib/platform/host/stored-values";
import { english } from "@/lib/platform/i18n/catalogs";
import { jobsOpenSince, setAsideJobs, type JobKind } from "@/lib/platform/jobs/queue";
import { allOffices, type Office } from "@/lib/platform/office/office";
import { mailSettings, portalUrl } from "@/lib/platform/outbox/settings";
import { countAccounts } from "@/lib/records/accounts/find";
import { verifyBooks } from "@/lib/records/ledger/verify";
import { backupFolder } from "@/lib/system/backups/backup";
import { storeSettings } from "@/lib/system/backups/off-site";
import { lastDailyRun } from "@/lib/system/schedule/daily";
import { backups, encryptionKey, offSite, recentChanges } from "./backup-checks";
import {
  failing,
  hoursSince,
  isNew,
  momentIn,
  ok,
  warning,
  type Check,
  type Checker,
} from "./check";

const GIGABYTE = 1024 ** 3;

/** A backup and its restore test need room for about three copies of the database. */
const disk: Checker = ({ db }) => {
  const needed = GIGABYTE + 3 * (statSync(db.$client.name, { throwIfNoEntry: false })?.size ?? 0);
  const folders = [dataPath(), backupFolder()].filter((folder) => existsSync(folder));
  const free = Math.min(
    ...folders.map((folder) => statfsSync(folder)).map(({ bavail, bsize }) => bavail * bsize),
  );
  const said = `${(free / GIGABYTE).toFixed(1)} GB is free.`;
  return free < needed
    ? failing(
        said,
        `Make room for ${Math.ceil(needed / GIGABYTE)} GB: delete old files in backups/, or get a larger disk.`,
      )
    : ok(said);
};

const BOOKS_REMEDY =
  "Stop billing, and run `gallonage verify` for the whole list. Keep every backup.";

/** Checking takes too long for a page, which shows what the last backup's test found. */
const booksAtLastBackup: Checker = (host) => {
  const fault = /fails a check \((.*)\)/.exec(storedValue(host, "backupFault") ?? "")?.[1];
  const last = storedValue(host, "lastBackup");
  return fault
    ? failing(fault, BOOKS_REMEDY)
    : ok(
        last
          ? `They balanced on ${momentIn(host, last.at)}.`
          : "They are checked with each backup.",
      );
};

const booksNow: Checker = (host) => {
  const [fault] = verifyBooks(host);
  return fault ? failing(fault, BOOKS_REMEDY) : ok("They balance.");
};

const MOST_SECONDS_OFF = 120;

const clock: Checker = (host) => {
  const remedy =
    "Set the server’s time, and turn on its time service. Due dates and sign-in codes depend on it.";
  const [last] = host.db
    .select({ at: audit.at })
    .from(audit)
    .orderBy(desc(audit.id))
    .limit(1)
    .all();
  const ahead = storeSettings(host) ? (storedValue(host, "clockAhead") ?? 0) : 0;
  if (last && !isDemo(host) && hoursSince(host, last.at.getTime()) * 3600 < -MOST_SECONDS_OFF)
    return failing(`It is behind the last thing recorded, on ${momentIn(host, last.at)}.`, remedy);
  if (Math.abs(ahead) > MOST_SECONDS_OFF)
    return failing(
      `It is ${Math.round(Math.abs(ahead) / 60)} minutes ${ahead > 0 ? "ahead of" : "behind"} the backup store’s.`,
      remedy,
    );
  return ok(`It says ${momentIn(host, host.clock())}.`);
};

const service =
  (services: OutsideService[], isOn: (office: Office) => unknown, settings: string): Checker =>
  (host) => {
    const offices = allOffices(host);
    const [first] = offices.flatMap((office) =>
      services
        .flatMap((name) => faultOf(office, name) ?? [])
        .map(({ message }) => ({ office, message })),
    );
    if (!first)
      return ok(offices.some((office) => isOn(office)) ? "No fault is known." : "Not in use.");
    const whose =
      offices.length > 1 && !services.includes("mail") ? `${first.office.utility.name}: ` : "";
    return { ...failing(whose + first.message, `See Settings → ${settings}.`), isOnToday: true };
  };

const mail: Checker = (host) =>
  mailSettings(host) || storedValue(host, "serverSettings")?.hasMail || isDemo(host)
    ? service(["mail"], () => !isDemo(host), "Mail")(host)
    : warning(
        "No mail server is set, so email waits in the outbox and these checks cannot be emailed.",
        "Set one under Settings → Mail.",
      );

const JOB_NAMES: Record<JobKind, string> = {
  preview: "The check of every account",
  issue: "A bill run",
  check_import: "The check of an uploaded file",
  commit_import: "An import",
  clear_imports: "Clearing a practice run",
  print: "A print file",
  impact: "The preview of a rate change",
  find_leaks: "The search for leaks",
  take_reads: "Taking reads from hourly meters",
  backup: "A backup",
};

const jobs: Checker = (host) => {
  const [dead] = setAsideJobs(host, addHours(host.clock(), -7 * 24));
  const [stuck] = jobsOpenSince(host, addHours(host.clock(), -1));
  if (dead)
    return failing(
      `${JOB_NAMES[dead.kind]} died twice, and was set aside.`,
      dead.kind === "check_import" || dead.kind === "commit_import"
        ? "Find it under Imports, and upload its file again in smaller parts, or raise GALLONAGE_JOB_MB first."
        : "Raise GALLONAGE_JOB_MB, restart the server, and ask for that work again.",
    );
  return stuck
    ? failing(
        `${JOB_NAMES[stuck.kind]} has not moved for over an hour.`,
        "Start the server, or restart it. The job goes on from where it was.",
      )
    : ok("None is stuck.");
};

const dailyRun: Checker = (host) => {
  const remedy =
    "Keep the server running, or run `gallonage daily`. It catches up, and no amount changes.";
  const late = allOffices(host).find(
    (office) =>
      countAccounts(office) > 0 && (lastDailyRun(office) ?? "") < addDays(office.today, -1),
  );
  if (!late) return ok("It is up to date.");
  const last = lastDailyRun(late);
  return (!last && isNew(host) ? warning : failing)(
    `It ${last ? `last ran on ${english.date(last)}` : "has never run"} for ${late.utility.name}.`,
    remedy,
  );
};

const HOURS_REMEMBERED = 24;

/** For the web server, when a request has come through a proxy that nobody named. */
export function noteUndeclaredProxy(host: Host, address: string): void {
  if (hoursSince(host, storedValue(host, "proxySeen")?.at ?? 0) < 1) return;
  writeIfFree(host.db, () =>
    storeValue(host, "proxySeen", {
      address: address.replace(/^::ffff:/, ""),
      at: host.clock().getTime(),
    }),
  );
}

/** `doctor` may be run without the server's environment, so the server notes what that has settled. */
export function noteServerSettings(host: Host): void {
  const { GALLONAGE_URL, GALLONAGE_SMTP_URL, GALLONAGE_TRUSTED_PROXY } = readEnvironment();
  storeValue(host, "serverSettings", {
    url: GALLONAGE_URL,
    hasMail: !!GALLONAGE_SMTP_URL,
    proxies: GALLONAGE_TRUSTED_PROXY,
  });
}

const proxy: Checker = (host) => {
  const seen = storedValue(host, "proxySeen");
  const proxies = [
    ...readEnvironment().GALLONAGE_TRUSTED_PROXY,
    ...(storedValue(host, "serverSettings")?.proxies ?? []),
  ];
  const isDeclared = seen && proxyAddress.compile(proxies)(seen.address, 0);
  return seen && !isDeclared && hoursSince(host, seen.at) < HOURS_REMEMBERED
    ? failing(
        `Requests come through a proxy at ${seen.address}, so every visitor counts as one, and one person’s wrong passwords can lock out the rest.`,
        `Set GALLONAGE_TRUSTED_PROXY=${seen.address}, and restart.`,
      )
    : ok("No undeclared proxy has been seen.");
};

const publicAddress: Checker = (host) => {
  const server = storedValue(host, "serverSettings");
  const url = URL.parse("/", server?.url)?.href ?? portalUrl(host, "/");
  const remedy =
    server?.hasMail || server?.url
      ? "Set GALLONAGE_URL on the server, and restart it."
      : "Set it under Settings → Mail, or as GALLONAGE_URL.";
  if (!url)
    return failing(
      "The portal’s address is not set, so email has no links and bills have no QR code.",
      remedy,
    );
  return /^(localhost|127\.|\[::1\])/.test(new URL(url).hostname) && !isDemo(host)
    ? warning(`${url} works only on the server itself.`, remedy)
    : ok(url);
};

/** With `isThorough`, the books are checked now, which may take a minute. */
export function healthChecks(host: Host, { isThorough = false } = {}): Check[] {
  const checkers: Record<string, Checker> = {
    Backups: backups,
    "Copies off this machine": offSite,
    "Changes since the last backup": recentChanges,
    "Encryption key": encryptionKey,
    Disk: disk,
    Books: isThorough ? booksNow : booksAtLastBackup,
    Clock: clock,
    Mail: mail,
    Cards: service(["cards", "card_webhook"], takesCards, "Payments"),
    Texts: service(["texts"], ({ utility }) => utility.settings.twilio, "Texts"),
    BEACON: service(["beacon"], ({ utility }) => utility.settings.hourly?.beacon, "Meters"),
    Jobs: jobs,
    "Daily run": dailyRun,
    Proxy: proxy,
    "Public address": publicAddress,
  };
  return Object.entries(checkers).map(([name, check]) => ({ name, ...check(host) }));
}

export const failingChecks = (host: Host) =>
  healthChecks(host).filter(({ status }) => status === "failing");

// Who hears of a failing check.
import { eq } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { staffAccess, users } from "@/db/schema";
import { secretToken } from "@/lib/core/codes";
import { staffPath } from "@/lib/core/urls";
import { recentRuns } from "@/lib/operations/billing/runs";
import { faultsOf } from "@/lib/platform/host/faults";
import type { Host } from "@/lib/platform/host/host";
import { storedValue, storeValue } from "@/lib/platform/host/stored-values";
import { allOffices, type Office } from "@/lib/platform/office/office";
import { permits } from "@/lib/platform/office/permissions";
import { queuePersonalMail } from "@/lib/platform/outbox/outbox";
import { mailSettings } from "@/lib/platform/outbox/settings";
import type { Task } from "@/lib/platform/sheets/task";
import { hoursSince, type Check } from "./check";
import { failingChecks, healthChecks } from "./checks";

/** Once real bills have gone out, having no copy off the machine is on Today too. */
export function healthTasks(office: Office): Task[] {
  const isDue = ({ name, status }: Check) =>
    status === "failing" ||
    (status === "warning" &&
      name === "Copies off this machine" &&
      recentRuns(office, 1).length > 0);
  const href = permits(office.role, "configure")
    ? staffPath(office, "settings", "health")
    : staffPath(office);
  return healthChecks(office)
    .filter((check) => isDue(check) && !check.isOnToday)
    .map(({ name, status, says, remedy }) => ({
      what: `${name}: ${permits(office.role, "configure") ? "needs fixing" : "tell your administrator"}`,
      why: `${says} ${remedy?.replaceAll("`", "")}`,
      href,
      deadline: status === "failing" ? office.today : undefined,
    }));
}

/** A passing fault is not worth an email, so a service must have been failing this long. */
const HOURS_OF_PATIENCE = 0.25;
const HOURS_BETWEEN = 24;

/** Emails the operator when something new is failing, and then once a day for as long as anything is. */
export function tellOfFailingChecks(host: Host): void {
  if (!mailSettings(host)) return;
  const isLasting = allOffices(host)
    .flatMap(faultsOf)
    .some(({ since }) => hoursSince(host, since.getTime()) >= HOURS_OF_PATIENCE);
  const failing = failingChecks(host).filter(({ isOnToday }) => !isOnToday || isLasting);
  const told = storedValue(host, "healthTold");
  const isNews =
    !told ||
    hoursSince(host, told.at) >= HOURS_BETWEEN ||
    failing.some(({ name }) => !told.names.includes(name));
  if (failing.length === 0 || !isNews) return;
  const details = failing.map(({ name, says, remedy }) => `${name}: ${says} ${remedy}`);
  transaction(host.db, () => {
    for (const email of caretakers(host))
      queuePersonalMail(host, email, {
        kind: "personal",
        about: "health",
        language: "en",
        details,
      });
    storeValue(host, "healthTold", {
      names: failing.map(({ name }) => name),
      at: host.clock().getTime(),
    });
  });
}

/** The operator or, where the installation was set up by command, every administrator. */
function caretakers({ db }: Host): string[] {
  const operators = db
    .select({ email: users.email })
    .from(users)
    .where(eq(users.isOperator, true))
    .all();
  const administrators = db
    .selectDistinct({ email: users.email })
    .from(users)
    .innerJoin(staffAccess, eq(staffAccess.userId, users.id))
    .where(eq(staffAccess.role, "administrator"));
  return (operators.length > 0 ? operators : administrators.all()).map(({ email }) => email);
}

export const isCaretaker = (host: Host) => caretakers(host).includes(host.actor);

export function monitorPath(host: Host): string {
  const token = storedValue(host, "monitorToken") ?? secretToken();
  if (!storedValue(host, "monitorToken")) storeValue(host, "monitorToken", token);
  return `/api/health/${token}`;
}

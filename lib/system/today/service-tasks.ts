// The part of the day's work that comes from outside services.
import type { OutsideService } from "@/db/schema";
import { localDate } from "@/lib/core/calendar";
import { staffPath, taskPath } from "@/lib/core/urls";
import { accountsWithTestPayments } from "@/lib/operations/payments/cards/checkout-records";
import { faultsOf } from "@/lib/platform/host/faults";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { permits } from "@/lib/platform/office/permissions";
import { countMail } from "@/lib/platform/outbox/outbox";
import type { Task } from "@/lib/platform/sheets/task";
import { accountById } from "@/lib/records/accounts/find";

const FAULTS: Record<OutsideService, { what: string; settings: string; page: string }> = {
  mail: { what: "Email is not going out", settings: "mail", page: "outbox" },
  beacon: { what: "Hourly reads cannot be fetched", settings: "hourly", page: "leaks" },
  backup_store: { what: "Backups are not leaving this machine", settings: "backups", page: "" },
  texts: { what: "Texts are not going out", settings: "texts", page: "outbox" },
  cards: {
    what: "Card payments cannot be made or checked",
    settings: "payments",
    page: "payments",
  },
  card_webhook: {
    what: "Stripe’s webhook is not arriving",
    settings: "payments",
    page: "payments",
  },
};

function faultTasks(office: Office): Task[] {
  return faultsOf(office).map(({ service, message, since }) => {
    const { what, settings, page } = FAULTS[service];
    return {
      what,
      why:
        service === "cards"
          ? `${message} Nobody whose payment is in doubt gets a late fee or a notice meanwhile.`
          : message,
      href: permits(office.role, "configure")
        ? staffPath(office, "settings", settings)
        : staffPath(office, page),
      deadline: localDate(since, office.utility.tariff.time_zone),
    };
  });
}

function testPaymentTasks(office: Office): Task[] {
  return accountsWithTestPayments(office).map((id) => ({
    what: `Take a test payment off account ${accountById(office, id).number}`,
    why: "It was made with Stripe’s test keys, so no money came. Refunding all of it takes it off.",
    href: taskPath(office, id, "Refund to a card"),
  }));
}

function outboxTasks(office: Office): Task[] {
  const [failed, letters] = [countMail(office, "failed"), countMail(office, "waiting", "paper")];
  const href = staffPath(office, "outbox");
  return [
    failed > 0 && {
      what: `Messages that could not be delivered: ${english.number(failed)}`,
      why: "Each says why. Correct it and send it again, or print the bill.",
      href: `${href}?view=failed`,
      deadline: office.today,
    },
    letters > 0 && {
      what: `Print and mail letters: ${english.number(letters)}`,
      why: "These customers chose paper.",
      href,
      deadline: office.today,
    },
  ].filter((task) => task !== false);
}

export const SERVICE_TASKS = [faultTasks, testPaymentTasks, outboxTasks];

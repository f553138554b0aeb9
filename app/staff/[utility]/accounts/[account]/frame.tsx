// The top of every tab of an account: all that a phone call needs, on the first screen.
import { CircleAlert, Pin, Truck } from "lucide-react";
import type { ReactNode } from "react";
import { KeyHint } from "@/components/staff/key-hint";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/notice";
import { Tabs } from "@/components/ui/tabs";
import type { Entry } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { staffPath, taskPath } from "@/lib/core/urls";
import {
  duesAtAGlance,
  flagsOf,
  serviceAtAGlance,
  valveAtAGlance,
} from "@/lib/output/wording/at-a-glance";
import { english, inUnits } from "@/lib/platform/i18n/catalogs";
import { permits, type Permission } from "@/lib/platform/office/permissions";
import { notesShown } from "@/lib/records/accounts/notes";
import type { AccountScope } from "@/lib/records/auth/access";
import { billsOf } from "@/lib/records/bills/bills";
import { entriesOf } from "@/lib/records/ledger/balances";
import { trueDateOf } from "@/lib/records/ledger/post";
import { placementsAt } from "@/lib/records/meters/placements";
import { leadOn } from "@/lib/records/meters/positions";
import { latestRead } from "@/lib/records/meters/reads";
import type { Standing } from "@/lib/records/standing/standing";
import { workName, workOrdersOf } from "@/lib/records/work-orders/orders";

const { money, number, shortDate } = english;

interface Shown {
  scope: AccountScope;
  standing: Standing;
}

function Who({ scope: { office, account }, standing }: Shown) {
  return (
    <div className="flex flex-wrap justify-between gap-x-8 gap-y-2">
      <div className="min-w-0">
        <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
          <h1 className="text-2xl font-semibold tracking-tight">{account.name}</h1>
          {flagsOf(office, account, standing).map(({ tone, label }) => (
            <Badge key={label} tone={tone}>
              {label}
            </Badge>
          ))}
        </div>
        <p>{account.address}</p>
        <p className="text-muted">
          Account {account.number} · Bill code{" "}
          <span data-testid="bill-code" className="whitespace-nowrap">
            {account.billCode}
          </span>
          {account.route && ` · Route ${account.route}`}
        </p>
      </div>
      <div className="min-w-0 sm:text-right">
        <p
          data-testid="phone"
          className={account.phone ? "text-2xl font-semibold tracking-tight" : "text-muted"}
        >
          {account.phone ?? "No phone number"}
        </p>
        <p className="text-muted">{account.email}</p>
      </div>
    </div>
  );
}

function Glance({
  label,
  value,
  children,
}: {
  label: string;
  value: ReactNode;
  children?: ReactNode;
}) {
  return (
    <div className="min-w-0 bg-surface px-4 py-3">
      <dt className="text-sm text-muted">{label}</dt>
      <dd className="text-xl font-semibold tracking-tight">{value}</dd>
      <dd className="text-sm">{children}</dd>
    </div>
  );
}

function Figures({ scope: { office, account }, standing, entries }: Shown & { entries: Entry[] }) {
  const payment = entries.find(
    ({ id, kind }) =>
      kind === "payment" &&
      !entries.some((other) => other.reversesId === id && other.kind === "reversal"),
  );
  const wasReturned = entries.some(({ reversesId }) => reversesId === payment?.id);
  const meter = leadOn(placementsAt(office, account.locationId), account.closedOn ?? office.today);
  const read =
    meter &&
    (latestRead(office, meter, account.closedOn ?? office.today) ?? {
      date: meter.setOn,
      reading: meter.firstReading,
    });
  const bill = billsOf(office, account).find(({ canceledOn }) => !canceledOn);
  return (
    <dl className="grid grid-cols-2 gap-px overflow-hidden rounded-2xl border bg-line lg:grid-cols-4">
      <Glance label="Balance" value={<span data-testid="balance">{money(standing.cents)}</span>}>
        {duesAtAGlance(standing).map((part, at) => (
          <p
            key={part}
            className={
              at === 0 && standing.overdueCents > 0 ? "font-semibold text-danger" : undefined
            }
          >
            {part}
          </p>
        ))}
      </Glance>
      <Glance label="Last payment" value={payment ? money(-payment.cents) : "None"}>
        {payment &&
          `${shortDate(trueDateOf(payment))}, by ${english.t(`choice.methods.${mustExist(payment.method)}`)}`}
        {wasReturned && <p className="font-semibold text-danger">Returned by the bank</p>}
      </Glance>
      <Glance label="Last read" value={read ? number(read.reading) : "No meter"}>
        {read &&
          [shortDate(read.date), meter.serial && `meter ${meter.serial}`]
            .filter(Boolean)
            .join(", ")}
      </Glance>
      <Glance label="Last bill" value={bill ? money(bill.cents) : "None"}>
        {bill &&
          [
            shortDate(bill.issueDate),
            !bill.facts.unmetered && inUnits(office.utility.tariff, bill.usage),
          ]
            .filter(Boolean)
            .join(", ")}
        {bill && (
          <Link
            href={staffPath(office, "accounts", account.id, "bills", bill.id)}
            aria-keyshortcuts="B"
            className="flex min-h-6 items-center gap-2 link"
          >
            Open the last bill
          </Link>
        )}
      </Glance>
    </dl>
  );
}

function Warnings({ scope: { office, account }, standing }: Shown) {
  const pinned = notesShown(office, account).filter(({ isPinned }) => isPinned);
  const orders = workOrdersOf(office, account.id);
  const service =
    !account.closedOn && (serviceAtAGlance(office, standing) ?? valveAtAGlance(office, orders));
  const line = "flex gap-2 rounded-xl px-4 py-2";
  return (
    <div className="space-y-2 empty:hidden">
      {service && (
        <p className={`${line} bg-danger-tint`}>
          <CircleAlert size={18} className="mt-0.75 shrink-0 text-danger" />
          <span>
            <strong className="font-semibold">{service.title}</strong> {service.text}
          </span>
        </p>
      )}
      {pinned.map(({ id, text }) => (
        <p key={id} className={`${line} bg-warn-tint`}>
          <Pin
            size={18}
            role="img"
            aria-label="Pinned note"
            className="mt-0.75 shrink-0 text-warn"
          />
          <span className="line-clamp-3 min-w-0 whitespace-pre-line">{text}</span>
        </p>
      ))}
      {orders
        .filter(({ status }) => status === "open")
        .map((order) => (
          <p key={order.id} className={`${line} bg-brand-tint`}>
            <Truck size={18} className="mt-0.75 shrink-0 text-brand" />
            <Link href={staffPath(office, "work-orders", order.id)} className="link">
              Work order for {english.dayAndMonth(order.dueOn)}: {workName(order).toLowerCase()}
            </Link>
          </p>
        ))}
    </div>
  );
}

function CommonActions({ scope: { office, account } }: { scope: AccountScope }) {
  const base = staffPath(office, "accounts", account.id);
  const task = (title: string) => taskPath(office, account.id, title);
  const actions: [key: string, label: string, href: string, needs: Permission][] = [
    ["P", "Take a payment", task("Take a payment"), "collect"],
    ["N", "Add a note", task("Add a note"), "read_meters"],
    ["W", "Order work", task("Order work"), "manage_accounts"],
    ["R", "Take a request", `${base}/requests`, "manage_accounts"],
    ["E", "Edit contact", task("Edit the customer"), "manage_accounts"],
    ["A", "All actions", `${base}/actions`, "read_meters"],
  ];
  return (
    <div className="grid grid-cols-2 gap-2 empty:hidden sm:flex sm:flex-wrap">
      {actions.map(
        ([key, label, href, needs], at) =>
          permits(office.role, needs) && (
            <ButtonLink
              key={key}
              look={at === 0 ? "primary" : "secondary"}
              href={href}
              scroll={false}
              aria-keyshortcuts={key}
              data-opens-form={key === "R" ? undefined : true}
            >
              {label} <KeyHint>{key}</KeyHint>
            </ButtonLink>
          ),
      )}
    </div>
  );
}

const TABS = {
  "": "Ledger",
  "/bills": "Bills",
  "/meters": "Meters",
  "/requests": "Requests",
  "/history": "History",
  "/details": "Details",
};

export function AccountFrame({
  children,
  entries,
  ...shown
}: Shown & { entries?: Entry[]; children: ReactNode }) {
  const { office, account } = shown.scope;
  const base = staffPath(office, "accounts", account.id);
  return (
    <div className="space-y-3">
      <Who {...shown} />
      <Figures {...shown} entries={entries ?? entriesOf(office, account.id)} />
      <Warnings {...shown} />
      <CommonActions scope={shown.scope} />
      <Tabs
        label="Account"
        tabs={Object.entries(TABS).map(([path, label], at) => ({
          href: base + path,
          label,
          key: String(at + 1),
        }))}
      />
      <div className="space-y-4">{children}</div>
    </div>
  );
}

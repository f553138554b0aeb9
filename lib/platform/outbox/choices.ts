// Which channels a customer hears by, for each kind of message.
import {
  customers,
  type Channel,
  type ChannelChoices,
  type EventKind,
  type MessageKind,
} from "@/db/schema";

type Offer = "always" | "on" | "off";

/** What each kind offers, and whether it is on until the customer says otherwise. A text also needs a confirmed number. */
export const CHANNELS_OFFERED: Record<MessageKind, Partial<Record<Channel, Offer>>> = {
  bill: { paper: "on", email: "off", text: "on" },
  reminder: { email: "on", text: "on" },
  payment_failed: { paper: "off", email: "always", text: "on" },
  shutoff: { paper: "always", email: "always", text: "on" },
  leak: { paper: "off", email: "on", text: "on" },
  outage: { email: "on", text: "on" },
};

export const MESSAGE_KINDS = Object.keys(CHANNELS_OFFERED) as MessageKind[];
export const CHANNELS: Channel[] = ["paper", "email", "text"];

/** The events that go by the customer's choice. Any other is emailed. */
export const KIND_OF_EVENT = {
  reminder: "reminder",
  instalment_due: "reminder",
  payment_returned: "payment_failed",
  payment_not_made: "payment_failed",
  card_declined: "payment_failed",
  card_expiring: "payment_failed",
  autopay_stopped: "payment_failed",
  notice_mailed: "shutoff",
  high_use: "leak",
  possible_leak: "leak",
  leak_found: "leak",
  leak_stopped: "leak",
  leak_withdrawn: "leak",
  away_use: "leak",
  bill_heading: "leak",
} as const satisfies Partial<Record<EventKind, MessageKind>>;

export type ChosenEvent = keyof typeof KIND_OF_EVENT;
export const isChosenEvent = (kind: EventKind): kind is ChosenEvent =>
  Object.hasOwn(KIND_OF_EVENT, kind);

/** The columns of `customers` that hold the choices. */
export type Choices = Pick<
  typeof customers.$inferSelect,
  "paperless" | "reminders" | "useAlerts" | "channels"
>;

export function wants(
  { paperless, reminders, useAlerts, channels }: Choices,
  kind: MessageKind,
  channel: Channel,
): boolean {
  const offer = CHANNELS_OFFERED[kind][channel];
  if (!offer || offer === "always") return offer === "always";
  const inOwnColumn: ChannelChoices = {
    bill: { paper: !paperless, ...(paperless && { email: true }) },
    reminder: { email: reminders },
    leak: { email: useAlerts },
  };
  return inOwnColumn[kind]?.[channel] ?? channels?.[kind]?.[channel] ?? offer === "on";
}

/** The columns for a whole set of choices. */
export function choicesFrom(isWanted: (kind: MessageKind, channel: Channel) => boolean): Choices {
  const channels = Object.fromEntries(
    MESSAGE_KINDS.map((kind) => [
      kind,
      Object.fromEntries(CHANNELS.map((channel) => [channel, isWanted(kind, channel)])),
    ]),
  );
  return {
    paperless: !isWanted("bill", "paper"),
    reminders: isWanted("reminder", "email"),
    useAlerts: isWanted("leak", "email"),
    channels,
  };
}

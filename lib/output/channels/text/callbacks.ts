// What Twilio posts to us: a resident's text, or a report on one of ours.
import twilio from "twilio";
import { fold, transaction } from "@/db/connection";
import { textsReceived } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import { isDemo } from "@/lib/platform/host/host";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { portalUrl } from "@/lib/platform/outbox/settings";
import {
  accountsOfCustomer,
  customersTexted,
  mayBeConfirmed,
  startTexts,
  stopTexts,
  type TextNumber,
} from "@/lib/records/accounts/text-numbers";
import { balanceOf } from "@/lib/records/ledger/balances";
import { positionInText, textFrom } from "./compose";
import { recordReport } from "./delivery";
import { tokenOf } from "./twilio";

/** Twilio acts on these by itself, and answers them. */
const STOP_WORDS = [
  "stop",
  "stopall",
  "stop all",
  "unsubscribe",
  "cancel",
  "end",
  "quit",
  "revoke",
  "optout",
  "opt out",
];
const START_WORDS = ["start", "yes", "unstop"];
const HELP_WORDS = ["help", "info"];

const YES_IN_SPANISH = ["si", "comenzar"];
const BALANCE_WORDS = ["bal", "balance", "saldo"];

/** Any plain refusal withdraws consent, in either language. In doubt, it is taken as one. */
const REFUSALS = [
  // "Do not stop my water" and "When will the leak stop?" are about something else.
  /^(?!.*\b(water|leak\w*|service|shut ?off|autopay|pay\w*)\b).*\bstop\b/,
  /\b(unsubscribe|opt ?out|remove me|take me off|wrong number|leave me alone|no more)\b/,
  /\b(do ?n ?o?t|never|stop|quit|cancel|end|no)\b.*\b(text|txt|messag|contact|send)/,
  /^(no|alto|para|pare|parar|paren|baja|basta|cancelar|detener|salir|fin|terminar)( (ya|por favor|gracias|thanks|thank you))?$/,
  /\b(no|dejen?|deja|cancel\w*|paren?|quit\w+|borr\w+)\b.*\b(mensaje|texto|mand|envi|escrib|lista)/,
  /\b(numero equivocado|dar\w* de baja|de\w* de baja|ya no quiero)\b/,
];

/** Enough for one text. */
const MOST_ACCOUNTS = 3;

function balances(office: Office, texted: TextNumber[]): string[] {
  const all = texted.flatMap(({ customerId }) => accountsOfCustomer(office, customerId));
  const shown = all.filter(({ id, closedOn }) => !closedOn || balanceOf(office, id) !== 0);
  return (shown.length > 0 ? shown : all).flatMap((account, at) => {
    const words = wordsIn(account.language, office.utility.tariff);
    if (at < MOST_ACCOUNTS)
      return [
        words.t("texts.account", { number: account.number }),
        ...positionInText(words, office, account),
      ];
    return at === MOST_ACCOUNTS
      ? words.t("texts.more", { link: portalUrl(office, "/account") ?? "" })
      : [];
  });
}

/** Acts on a resident's text, and returns the answer if there is one. `isNew` is false when Twilio reports it again. */
function answerText(
  office: Office,
  from: string,
  body: string,
  isNew: boolean,
): string | undefined {
  const said = fold(body)
    .replace(/[^a-z0-9]+/g, " ")
    .trim();
  const known = customersTexted(office, from);
  const [account] = known.flatMap(({ customerId }) => accountsOfCustomer(office, customerId));
  const { t } = wordsIn(account?.language ?? (["saldo", "ayuda"].includes(said) ? "es" : "en"));
  const phone = office.utility.phone ?? "";
  if (STOP_WORDS.includes(said) || REFUSALS.some((refusal) => refusal.test(said))) {
    for (const row of isNew ? known : []) stopTexts(office, row, "by_text");
    return STOP_WORDS.includes(said) ? undefined : textFrom(office, t("texts.stopped"));
  }
  if (
    [...START_WORDS, ...YES_IN_SPANISH].includes(said) ||
    known.some(({ code }) => code === said)
  ) {
    const started = known.filter(
      (row) =>
        mayBeConfirmed(office, row) ||
        (row.status === "stopped" && row.confirmedAt && !/\d/.test(said)),
    );
    for (const row of isNew ? started : []) startTexts(office, row);
    return started.length > 0 && isNew ? textFrom(office, t("texts.started")) : undefined;
  }
  if (HELP_WORDS.includes(said)) return undefined;
  const texted = known.filter(({ status }) => status === "on");
  if (!BALANCE_WORDS.includes(said))
    return texted.length > 0 || said === "ayuda"
      ? textFrom(office, t("texts.help", { phone }))
      : undefined;
  return textFrom(
    office,
    ...(texted.length > 0 ? balances(office, texted) : [t("texts.unknown", { phone })]),
  );
}

/** `url` is the whole address that Twilio was given, which its signature covers. Returns the TwiML to answer with. */
export function receiveCallback(
  office: Office,
  url: string,
  signature: string,
  fields: Record<string, string>,
): string {
  if (isDemo(office) || !twilio.validateRequest(tokenOf(office), signature, url, fields))
    throw new Refusal("The signature is missing or wrong.");
  const {
    MessageSid: sid = "",
    MessageStatus: status = "",
    ErrorCode,
    From: number = "",
    Body: body = "",
  } = fields;
  const messageId = Number(new URL(url).searchParams.get("message"));
  const response = new twilio.twiml.MessagingResponse();
  if (messageId)
    recordReport(office, messageId, { sid, status, errorCode: Number(ErrorCode) || undefined });
  else {
    const answer = transaction(office.db, () => {
      const received = { sid, number, body, utilityId: office.utility.id, at: office.clock() };
      const isNew =
        office.db.insert(textsReceived).values(received).onConflictDoNothing().run().changes > 0;
      return answerText(office, number, body, isNew);
    });
    if (answer) response.message(answer);
  }
  return response.toString();
}

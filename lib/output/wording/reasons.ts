import type { Entry } from "@/db/schema";
import { english, wordsIn } from "@/lib/platform/i18n/catalogs";

/** The reasons that the product itself writes on an entry, in its customer's language. */
const OWN_REASONS = [
  "keyedInError",
  "draftNotMade",
  "testPayment",
  "returnFunds",
  "returnRefused",
] as const;

/** An entry's reason as the office reads it. */
export const reasonForStaff = ({ reason }: Entry) =>
  reason &&
  OWN_REASONS.reduce(
    (text, key) => text.replace(wordsIn("es").t(`account.${key}`), english.t(`account.${key}`)),
    reason,
  );

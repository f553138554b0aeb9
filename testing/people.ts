// People who sign in, and the mail that they would be sent. Mail is only queued: nothing is sent.
import { vi } from "vitest";
import { outbox } from "@/db/schema";
import { personalLetter } from "@/lib/output/channels/email/personal";
import { createUser } from "@/lib/records/auth/users";

export const person = (office, name, more = {}) =>
  createUser(office, { name, email: `${name.toLowerCase().split(" ")[0]}@example.com`, ...more });

export function allowMail() {
  vi.stubEnv("GALLONAGE_SMTP_URL", "smtp://mail.invalid");
  vi.stubEnv("GALLONAGE_MAIL_FROM", "office@example.com");
  vi.stubEnv("GALLONAGE_URL", "https://water.invalid");
}

/** Mail about sign-ins, earliest first, each with the secret in its link. */
export const personalMail = (office) =>
  office.db
    .select()
    .from(outbox)
    .all()
    .filter(({ topic }) => topic.kind === "personal")
    .map(({ recipient, topic }) => {
      const letter = personalLetter(office, topic);
      return { to: recipient, ...letter, token: /https:\S+\/(\S+)/.exec(letter.text)[1] };
    });

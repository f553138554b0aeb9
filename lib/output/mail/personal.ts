import { wordsIn } from "@/lib/platform/i18n/catalogs";
import type { Locale } from "@/lib/core/locales";
import type { Messages } from "@/lib/platform/i18n/words";
import type { Host } from "@/lib/platform/host/host";
import { unseal } from "@/lib/platform/host/sealing";
import type { Letter } from "./compose";
import { portalUrl } from "@/lib/platform/outbox/settings";

/** Mail about someone's sign-in. It belongs to no utility, so no staff can read its link in an outbox. */
export interface PersonalTopic {
  kind: "personal";
  about: keyof Messages["personal"];
  language: Locale;
  /** Who is inviting them. */
  from?: string;
  sealedPath?: string;
}

export function personalLetter(
  host: Host,
  { about, language, from = "", sealedPath }: PersonalTopic,
): Letter {
  const { t } = wordsIn(language);
  const link = portalUrl(host, sealedPath ? unseal("link", sealedPath) : "/sign-in");
  return {
    language,
    subject: t(`personal.${about}.subject`, { from }),
    text: [t(`personal.${about}.text`, { from }), link].join("\n\n"),
    isOutdated: false,
  };
}

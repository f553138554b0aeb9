import type { PersonalTopic } from "@/db/schema";
import type { Host } from "@/lib/platform/host/host";
import { unseal } from "@/lib/platform/host/sealing";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import { portalUrl } from "@/lib/platform/outbox/settings";
import type { Letter } from "./letter";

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

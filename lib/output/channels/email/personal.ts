import type { PersonalTopic } from "@/db/schema";
import type { Host } from "@/lib/platform/host/host";
import { unseal } from "@/lib/platform/host/sealing";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import { allOffices } from "@/lib/platform/office/office";
import { portalUrl } from "@/lib/platform/outbox/settings";
import type { Letter } from "./letter";

export function personalLetter(
  host: Host,
  { about, language, from = "", utility, sealedPath, details = [] }: PersonalTopic,
): Letter {
  const { t } = wordsIn(language);
  const link = portalUrl(host, sealedPath ? unseal("link", sealedPath) : "/sign-in");
  const office = allOffices(host).find((office) => office.utility.slug === utility);
  const signature = [office?.utility.name, office?.utility.phone].filter(Boolean).join("\n");
  return {
    language,
    subject: t(`personal.${about}.subject`, { from }),
    text: [t(`personal.${about}.text`, { from }), ...details, link, signature]
      .filter(Boolean)
      .join("\n\n"),
    isOutdated: false,
  };
}

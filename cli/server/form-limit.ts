import type { IncomingMessage, ServerResponse } from "node:http";
import { LOCALES } from "@/lib/core/locales";
import { wordsIn } from "@/lib/platform/i18n/catalogs";

/** As `bodySizeLimit` in next.config.js, over which Next answers with a bare 500. */
const MAX_FORM_MEGABYTES = 4;

/** These take files or events, and each has a limit of its own. */
const HAS_OWN_LIMIT = /^\/api\/|\/(documents|file|logo|photos|upload|returns)\/?(\?|$)/;

/** Answers a form that is too large to be read, in both languages. False for any other request. */
export function refuseLargeForm(request: IncomingMessage, response: ServerResponse): boolean {
  const isLarge = Number(request.headers["content-length"]) > MAX_FORM_MEGABYTES * 1024 * 1024;
  if (!isLarge || HAS_OWN_LIMIT.test(request.url ?? "")) return false;
  const said = LOCALES.map((locale) =>
    wordsIn(locale).t("site.formTooLarge", { megabytes: MAX_FORM_MEGABYTES }),
  );
  request.resume();
  response.writeHead(413, { "Content-Type": "text/plain; charset=utf-8" }).end(said.join("\n\n"));
  return true;
}

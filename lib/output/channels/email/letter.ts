import type { Locale } from "@/lib/core/locales";

/** Mail is plain text, so nothing in a name or a reason can become markup. */
export interface Letter {
  language: Locale;
  subject: string;
  text: string;
  attachment?: { filename: string; make(): AsyncIterable<Buffer> };
  /** No longer true, as when its bill was canceled before it went. */
  isOutdated: boolean;
}

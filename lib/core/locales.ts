export const LOCALES = ["en", "es"] as const;
export type Locale = (typeof LOCALES)[number];

export const LANGUAGE_NAMES: Record<Locale, string> = { en: "English", es: "Español" };

import type { Metadata, Viewport } from "next";
import { isDemo } from "@/lib/platform/host/host";
import { getWords } from "./_doors/language";
import { visitorHost } from "./_doors/public";
import { accented, latin } from "./fonts";
import "./globals.css";

export const metadata: Metadata = { title: { default: "Gallonage", template: "%s · Gallonage" } };

export const viewport: Viewport = { themeColor: "#0a3552" };

export default async function RootLayout({ children }: LayoutProps<"/">) {
  const { t, locale } = await getWords();
  return (
    <html lang={locale} className={`${latin.variable} ${accented.variable}`}>
      <body className="flex min-h-dvh flex-col bg-page text-ink antialiased">
        <a href="#main" className="sr-only bg-surface link focus:not-sr-only focus:p-3">
          {t("site.skip")}
        </a>
        {isDemo(await visitorHost()) && (
          <aside aria-label="Demo" className="bg-sunken px-4 py-1.5 text-center text-sm text-muted">
            {t("site.demo")}
          </aside>
        )}
        {children}
      </body>
    </html>
  );
}

import { Languages } from "lucide-react";
import type { ReactNode } from "react";
import { BAR_ITEM, Brand, type Tab } from "@/components/site/bar";
import { Form } from "@/components/ui/form";
import { Link } from "@/components/ui/link";
import { NavLink } from "@/components/ui/nav-link";
import type { Journey } from "@/db/schema";
import { LANGUAGE_NAMES } from "@/lib/core/locales";
import { logoUrl } from "@/lib/platform/office/logo";
import { allOffices, type Office } from "@/lib/platform/office/office";
import { withJourney } from "@/lib/records/auth/journey";
import { getWords } from "./_doors/language";
import { visitorHost } from "./_doors/public";
import { currentUser } from "./_doors/session";
import { chooseLanguageAction, signOutAction } from "./actions";
import { OfficePhones } from "./office-phone";

export function SignOut({ label }: { label: string }) {
  return (
    <Form action={signOutAction}>
      <button className={BAR_ITEM}>{label}</button>
    </Form>
  );
}

interface ShellProps {
  office?: Office;
  /** On the way to another page, which signing in must not forget. */
  journey?: Journey;
  tabs?: Tab[];
  /** On the account pages the header offers to sign out; elsewhere, the way in. */
  inAccount?: boolean;
  children: ReactNode;
}

/** The frame of every public and resident page. */
export async function Shell({ office: own, journey, tabs, inAccount, children }: ShellProps) {
  const words = await getWords();
  const { t, locale } = words;
  const offices = own ? [own] : allOffices(await visitorHost());
  const office = offices.length === 1 ? offices[0] : undefined;
  const signIn = withJourney("/sign-in", journey ?? { utility: own?.utility.slug });
  const user = await currentUser();
  const other = locale === "en" ? "es" : "en";
  return (
    <>
      <header className="bg-deep text-on-deep [--focus-ring:white] print:hidden">
        <div className="column flex items-center justify-between gap-2 py-2">
          <Brand
            name={office?.utility.name ?? "Gallonage"}
            href={`/${office?.utility.slug ?? ""}`}
            logo={office && logoUrl(office)}
          />
          <div className="-mr-2 flex shrink-0 items-center">
            <Form action={chooseLanguageAction} hidden={{ language: other }}>
              <button lang={other} className={BAR_ITEM}>
                <Languages size={18} className="max-sm:hidden" /> {LANGUAGE_NAMES[other]}
              </button>
            </Form>
            {inAccount ? (
              <SignOut label={t("site.signOut")} />
            ) : (
              <Link href={user ? "/account" : signIn} className={BAR_ITEM}>
                {t(user ? "site.myAccount" : "site.signIn")}
              </Link>
            )}
          </div>
        </div>
        {tabs && (
          <nav
            aria-label={t("site.navigation")}
            className="column flex flex-wrap justify-between sm:justify-start sm:gap-6"
          >
            {tabs.map(({ label, ...tab }) => (
              <NavLink
                key={tab.href}
                {...tab}
                className="inline-flex min-h-11 items-center border-b-4 border-deep px-0.5 font-medium text-on-deep-muted hover:text-on-deep aria-[current]:border-on-deep aria-[current]:text-on-deep max-[380px]:text-[15px]"
              >
                {label}
              </NavLink>
            ))}
          </nav>
        )}
      </header>
      <main id="main" className="column flex-1 py-6 sm:py-10">
        {children}
      </main>
      <footer className="column space-y-2 py-6 text-muted print:hidden">
        <OfficePhones words={words} offices={offices} />
        <p>
          <Link href="/" className="link">
            Gallonage
          </Link>{" "}
          · {t("site.promise")}
        </p>
      </footer>
    </>
  );
}

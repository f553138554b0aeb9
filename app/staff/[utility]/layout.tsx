import { KeyRound } from "lucide-react";
import { signedIn } from "@/app/_doors/resident";
import { officeFor } from "@/app/_doors/staff";
import { SignOut } from "@/app/shell";
import { ForgetRoutes } from "@/components/field/kept-routes";
import { WaitingReads } from "@/components/field/waiting-reads";
import { BAR_ITEM, Brand } from "@/components/site/bar";
import { AccountSearch } from "@/components/staff/account-search";
import { StaffNavigation } from "@/components/staff/navigation";
import { Shortcuts } from "@/components/staff/shortcuts";
import { StillHere } from "@/components/staff/still-here";
import { Link } from "@/components/ui/link";
import { staffPath } from "@/lib/core/urls";
import { isTrialOnly } from "@/lib/operations/payments/stripe";
import { logoUrl } from "@/lib/platform/office/logo";
import { officesOf } from "@/lib/records/auth/access";
import { waitingCounts } from "@/lib/system/today/counts";

export default async function StaffLayout({ params, children }: LayoutProps<"/staff/[utility]">) {
  const office = await officeFor("view", params);
  const { host, user } = await signedIn();
  const others = officesOf(host, user).flatMap(({ utility: { id, slug, name } }) =>
    id === office.utility.id ? [] : { slug, name },
  );
  return (
    <div lang="en" className="flex flex-1 flex-col">
      <header className="flex flex-wrap items-center justify-between gap-x-6 gap-y-1 bg-deep px-4 py-2 text-on-deep [--focus-ring:white] print:hidden">
        <Brand name={office.utility.name} href={staffPath(office)} logo={logoUrl(office)} />
        <AccountSearch base={staffPath(office)} />
        <Shortcuts />
        <StillHere url={staffPath(office, "still-here")} />
        <div className="flex items-center">
          <Link
            href="/account/security"
            aria-label="Password and security"
            title="Password and security"
            className={`${BAR_ITEM} min-w-11 justify-center`}
          >
            <KeyRound size={18} />
          </Link>
          <ForgetRoutes>
            <SignOut label="Sign out" />
          </ForgetRoutes>
        </div>
      </header>
      <div className="flex flex-1 max-lg:flex-col">
        <StaffNavigation
          slug={office.utility.slug}
          role={office.role}
          hasHourlyMeters={office.utility.settings.hourly !== null}
          counts={{ ...waitingCounts(office) }}
          others={others}
        />
        <main
          id="main"
          className="mx-auto w-full max-w-6xl min-w-0 flex-1 px-4 py-5 lg:px-8 lg:py-6 print:p-0"
        >
          <WaitingReads slug={office.utility.slug} />
          {isTrialOnly(office) && (
            <p className="mb-3 rounded-xl bg-warn-tint px-4 py-2 font-medium print:hidden">
              Stripe has test keys, so residents cannot pay by card.
            </p>
          )}
          {children}
        </main>
      </div>
    </div>
  );
}

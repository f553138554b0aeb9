import { KeyRound } from "lucide-react";
import { signedIn } from "@/app/_doors/resident";
import { officeFor } from "@/app/_doors/staff";
import { SignOut } from "@/app/shell";
import { BAR_ITEM, Brand } from "@/components/site/bar";
import { AccountSearch } from "@/components/staff/account-search";
import { StaffNavigation } from "@/components/staff/navigation";
import { Link } from "@/components/ui/link";
import { staffPath } from "@/lib/core/urls";
import { logoUrl } from "@/lib/platform/office/logo";
import { officesOf } from "@/lib/records/auth/access";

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
        <AccountSearch office={office} />
        <div className="flex items-center">
          <Link
            href="/account/security"
            aria-label="Password and security"
            title="Password and security"
            className={`${BAR_ITEM} min-w-11 justify-center`}
          >
            <KeyRound size={18} />
          </Link>
          <SignOut label="Sign out" />
        </div>
      </header>
      <div className="flex flex-1 max-lg:flex-col">
        <StaffNavigation slug={office.utility.slug} role={office.role} others={others} />
        <main id="main" className="mx-auto w-full max-w-6xl min-w-0 flex-1 px-4 py-6 lg:p-8">
          {children}
        </main>
      </div>
    </div>
  );
}

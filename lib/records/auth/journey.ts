// Carrying the page that was asked for, and its utility, through signing in, registering and linking.
import type { Journey } from "@/db/schema";
import { withQuery, type Query } from "@/lib/core/urls";
import type { Host } from "@/lib/platform/host/host";
import { allOffices, type Office } from "@/lib/platform/office/office";
import { accountsOf, officeOfAccount } from "./access";
import { grantsOf, type User } from "./users";

const NOWHERE = "https://site.invalid";
const LONGEST_PATH = 500;

/** A path as a browser would read it, if it stays on this site. */
export function ownPath(text: string | null | undefined): string | undefined {
  const url = text?.startsWith("/") && text.length <= LONGEST_PATH && URL.parse(text, NOWHERE);
  if (!url || url.origin !== NOWHERE || /^\/(\/|api\/)/.test(url.pathname)) return undefined;
  // Next adds this to the address of a page that it fetches itself.
  url.searchParams.delete("_rsc");
  return url.pathname + url.search;
}

function accountIdIn(path = ""): number | undefined {
  const id = /^\/account\/(\d{1,15})(?:[/?]|$)/.exec(path)?.[1];
  return id ? Number(id) : undefined;
}

/** The utility that was named, or that the page belongs to, or else the installation's only one. */
export function officeOfJourney(host: Host, { next, utility }: Journey): Office | undefined {
  const offices = allOffices(host);
  const slug = utility ?? /^\/staff\/([^/?]+)/.exec(next ?? "")?.[1];
  const accountId = accountIdIn(next);
  if (offices.length === 1) return offices[0];
  return (
    offices.find((office) => office.utility.slug === slug) ??
    (accountId ? officeOfAccount(host, accountId) : undefined)
  );
}

/** What a query or a form says of a journey, less anything that is not ours. */
export function readJourney(host: Host, typed: Query): Journey {
  const next = ownPath(typed.next);
  const utility =
    typed.utility || new URL(next ?? "", NOWHERE).searchParams.get("utility") || undefined;
  return { next, utility: officeOfJourney(host, { next, utility })?.utility.slug };
}

export const withJourney = (path: string, journey: Journey = {}, more: Query = {}) =>
  withQuery(path, { ...more, utility: journey.utility, next: journey.next });

/** Where someone who is signed in goes now. An account that they have yet to link is linked on the way. */
export function destinationOf(host: Host, user: User, journey: Journey = {}): string {
  const { next } = journey;
  const linked = accountsOf(host, user);
  const isStaff = grantsOf(host, user).length > 0;
  const wanted = accountIdIn(next);
  if (wanted && !linked.some(({ id }) => id === wanted))
    return withJourney("/account/link", journey);
  if (next && !/^\/account(\?|$)/.test(next) && (isStaff || !/^\/staff\b/.test(next))) return next;
  if (isStaff && !next) return "/staff";

  const office = officeOfJourney(host, journey);
  const here = linked.filter(({ utilityId }) => !office || utilityId === office.utility.id);
  if (here.length === 1 && office) return `/account/${here[0]?.id}`;
  if (here.length > 0 || isStaff) return "/account";
  return withJourney("/account/link", { utility: journey.utility });
}

/** The page that was asked for if it is this account's, or else the account's overview. */
export const pageAfterLinking = (accountId: number, { next }: Journey) =>
  next && accountIdIn(next) === accountId ? next : `/account/${accountId}`;

// Becoming an account's confirmed holder, by proving the customer's email.
import type { Host } from "@/lib/platform/host/host";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import type { Office } from "@/lib/platform/office/office";
import { canMailLinks } from "@/lib/platform/outbox/settings";
import { accountById } from "@/lib/records/accounts/find";
import { accountScopeOf } from "./access";
import { openLinks, sendLink, spendLink } from "./links";
import { isProvenOwner, ownerEmailOf } from "./owner-email";
import { admit, askForReview, cameByCode, isHolder, peopleOn, setAccess } from "./people";
import type { User } from "./users";

/** Those whose place a holder or staff chose cannot overrule it. A guest's copy of an account has no email, so it is loaded afresh. */
function claimOf(office: Office, accountId: number, user: User) {
  const account = accountById(office, accountId);
  const person = peopleOn(office, account).find(({ id }) => id === user.id);
  const email = ownerEmailOf(office, account);
  return person && cameByCode(person) && email ? { account, person, email } : undefined;
}

export function mayConfirmOwner(office: Office, accountId: number, user: User): boolean {
  const claim = claimOf(office, accountId, user);
  return !!claim && (canMailLinks(office) || isProvenOwner(office, claim.account, user));
}

function confirm(office: Office, { account, person }: NonNullable<ReturnType<typeof claimOf>>) {
  const terms = { access: "holder", basis: "confirmed" } as const;
  (isHolder(person) ? setAccess : admit)(office, account, person, terms);
  if (peopleOn(office, account).length > 1) askForReview(office, account);
}

/** Confirms someone who is signed in with the customer's verified address, or else emails that address a link. */
export function claimAccount(
  office: Office,
  accountId: number,
  user: User,
): "confirmed" | "emailed" {
  const claim = claimOf(office, accountId, user);
  if (!claim || !mayConfirmOwner(office, accountId, user))
    throw new ResidentRefusal("cannotConfirm");
  if (isProvenOwner(office, claim.account, user)) {
    confirm(office, claim);
    return "confirmed";
  }
  const asked = { kind: "owner", accountId, userId: user.id } as const;
  // One at a time, so that a renter cannot flood the owner's inbox.
  if (!openLinks(office, asked).some((link) => link.email === claim.email))
    sendLink(
      office,
      claim.email,
      { ...asked, from: user.email },
      claim.account.language,
      office.utility.slug,
    );
  return "emailed";
}

/** Only the sign-in that asked can use the link, so an owner who opens a renter's gives nothing away. Returns the account's id. */
export function confirmOwner(host: Host, token: string, user: User): number {
  const link = spendLink(host, token, "owner");
  const { accountId, userId } = link.purpose;
  if (userId !== user.id) throw new ResidentRefusal("notYourInvitation");
  const { office } = accountScopeOf(host, user, accountId, "view");
  const claim = claimOf(office, accountId, user);
  if (!claim || link.email !== claim.email) throw new ResidentRefusal("linkExpired");
  confirm(office, claim);
  return accountId;
}

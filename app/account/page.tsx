import { redirect } from "next/navigation";
import { signedIn } from "@/app/_doors/resident";
import { accountsOf, officesOf } from "@/lib/records/auth/access";

export default async function AccountsPage() {
  const { host, user } = await signedIn();
  const accounts = accountsOf(host, user);
  const first = accounts.find(({ closedOn }) => !closedOn) ?? accounts[0];
  if (first) redirect(`/account/${first.id}`);
  redirect(officesOf(host, user).length > 0 ? "/staff" : "/account/link");
}

import { notFound, redirect } from "next/navigation";
import { signedIn } from "@/app/_doors/resident";
import { officesOf } from "@/lib/records/auth/access";
import { staffPath } from "@/lib/core/urls";

export default async function StaffPage() {
  const { host, user } = await signedIn();
  redirect(staffPath(officesOf(host, user)[0] ?? notFound()));
}

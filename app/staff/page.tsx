import { notFound, redirect } from "next/navigation";
import { signedIn } from "@/app/_doors/resident";
import { staffPath } from "@/lib/core/urls";
import { officesOf } from "@/lib/records/auth/access";

export default async function StaffPage() {
  const { host, user } = await signedIn();
  redirect(staffPath(officesOf(host, user)[0] ?? notFound()));
}

import { redirect } from "next/navigation";
import { or404 } from "@/app/_doors/params";
import { publicOffice } from "@/app/_doors/public";
import { accountWithPass } from "@/lib/operations/payments/online";

/** The account that the address's pass opens. A pass that has ended leads to the form that asks for the bill code. */
export async function passScope(params: Promise<{ utility: string; pass: string }>) {
  const office = await publicOffice(params);
  const { pass } = await params;
  const account =
    or404(() => accountWithPass(office, pass)) ?? redirect(`/${office.utility.slug}/pay?ended=yes`);
  return { office, account, pass };
}

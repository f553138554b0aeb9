import { takeCallback } from "@/app/_doors/callbacks";
import { publicOffice } from "@/app/_doors/public";
import { receiveWebhook } from "@/lib/operations/payments/cards/reconcile";

/** Stripe's webhook. Any answer but 200 has it sent again later. */
export async function POST(request: Request, { params }: RouteContext<"/api/stripe/[utility]">) {
  const office = await publicOffice(params);
  return takeCallback(request, async (body) => {
    await receiveWebhook(office, body, request.headers.get("stripe-signature") ?? "");
    return Response.json({ received: true });
  });
}

import { publicOffice } from "@/app/_doors/public";
import { NotFound, Refusal } from "@/lib/core/refusal";
import { receiveWebhook } from "@/lib/operations/payments/cards/reconcile";

/** Far more than any event of the kinds that are asked for. */
const MOST_BYTES = 1024 * 1024;

/** Stripe's webhook. Any answer but 200 has it sent again later. */
export async function POST(request: Request, { params }: RouteContext<"/api/stripe/[utility]">) {
  const office = await publicOffice(params);
  if (!(Number(request.headers.get("content-length") ?? NaN) <= MOST_BYTES))
    return new Response(null, { status: 413 });
  try {
    await receiveWebhook(
      office,
      await request.text(),
      request.headers.get("stripe-signature") ?? "",
    );
    return Response.json({ received: true });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return Response.json(
      { error: error.message },
      { status: error instanceof NotFound ? 404 : 400 },
    );
  }
}

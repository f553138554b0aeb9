// The door for Stripe's and Twilio's callbacks, which prove themselves by a signature.
import { NotFound, Refusal } from "@/lib/core/refusal";

/** Far more than any that is asked for. */
const MOST_BYTES = 1024 * 1024;

/** Any fault but a refusal is a 500, which has the sender try again. */
export async function takeCallback(
  request: Request,
  work: (body: string) => Promise<Response> | Response,
): Promise<Response> {
  if (!(Number(request.headers.get("content-length") ?? NaN) <= MOST_BYTES))
    return new Response(null, { status: 413 });
  try {
    return await work(await request.text());
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return Response.json(
      { error: error.message },
      { status: error instanceof NotFound ? 404 : 400 },
    );
  }
}

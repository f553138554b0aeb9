import { takeCallback } from "@/app/_doors/callbacks";
import { publicOffice } from "@/app/_doors/public";
import { receiveCallback } from "@/lib/output/channels/text/callbacks";
import { portalUrl } from "@/lib/platform/outbox/settings";

/** Residents' texts, and reports on ours. The signature covers the public address, which a proxy hides from the request. */
export async function POST(request: Request, { params }: RouteContext<"/api/twilio/[utility]">) {
  const office = await publicOffice(params);
  const { pathname, search } = new URL(request.url);
  const url = portalUrl(office, pathname + search) ?? request.url;
  return takeCallback(request, (body) => {
    const fields = Object.fromEntries(new URLSearchParams(body));
    const answer = receiveCallback(
      office,
      url,
      request.headers.get("x-twilio-signature") ?? "",
      fields,
    );
    return new Response(answer, { headers: { "content-type": "text/xml" } });
  });
}

import type { IncomingMessage } from "node:http";
import { PAGE_HEADER } from "@/lib/records/auth/page-header";

/** Next does not tell a layout or an action its address, and signing in must come back to it. */
export function notePage({ method, url, headers }: IncomingMessage): void {
  const from = method === "GET" ? null : URL.parse(headers.referer ?? "");
  headers[PAGE_HEADER] = method === "GET" ? url : from ? from.pathname + from.search : "";
}

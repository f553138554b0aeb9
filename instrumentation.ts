import type { Instrumentation } from "next";

/** Next calls this with whatever a page, route or action throws that is not a redirect or a 404. */
export const onRequestError: Instrumentation.onRequestError = async (error, _, { routePath }) => {
  if (process.env.NEXT_RUNTIME === "nodejs") {
    const { logError } = await import("@/lib/platform/host/log");
    logError(error, routePath);
  }
};

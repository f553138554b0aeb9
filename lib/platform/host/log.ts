import { destination, pino } from "pino";

/** JSON lines on standard error. Nothing that names a person is ever passed to it. */
export const log = pino(
  {
    level: /^(warn|error|silent)$/.exec(process.env.GALLONAGE_LOG ?? "")?.[0] ?? "info",
    base: { pid: process.pid },
  },
  destination(2),
);

/** An error's message may quote what someone typed, so only its kind and its place are kept. */
export function logError(error: unknown, during: string): void {
  const { name, code, stack = "" } = error as NodeJS.ErrnoException;
  log.error({
    during,
    error: name,
    code,
    stack: stack
      .split("\n")
      .filter((line) => /^\s+at /.test(line))
      .join("\n"),
  });
}

/** A path without its query, ids, or anything long enough to be a secret. */
export function routeOf(url: string): string {
  const segments = (url.split("?")[0] ?? "").split("/");
  return segments
    .map((segment) => (/^([a-z_][a-z_.-]{0,19}|v1|)$/.test(segment) ? segment : "*"))
    .join("/");
}

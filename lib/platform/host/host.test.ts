import { expect, test } from "vitest";
import { readEnvironment } from "./environment";
import { routeOf } from "./log";

test.each([
  [{ GALLONAGE_URL: "water.example.com" }, "GALLONAGE_URL must look like https://"],
  [{ GALLONAGE_URL: "https://example.com/water" }, "no path"],
  [{ GALLONAGE_SMTP_URL: "mail.example.com" }, "GALLONAGE_SMTP_URL must look like smtps://"],
  [{ GALLONAGE_TRUSTED_PROXY: "nginx" }, "GALLONAGE_TRUSTED_PROXY must list addresses"],
  [{ GALLONAGE_BACKUPS_KEPT: "-1" }, "GALLONAGE_BACKUPS_KEPT must be a whole number"],
  [{ AUTH_SECRET: "short" }, "AUTH_SECRET must have at least 32"],
])("%j stops the server", (env, why) => {
  expect(() => readEnvironment(env)).toThrow(why);
});

test.each([
  ["/staff/wimberley/accounts?search=Ada+Rivers", "/staff/wimberley/accounts"],
  ["/account/17/bills/4", "/account/*/bills/*"],
  [`/sign-in/reset/${"a".repeat(32)}`, "/sign-in/reset/*"],
  ["/ada@example.com", "/*"],
])("%s is logged as %s", (url, route) => {
  expect(routeOf(url)).toBe(route);
});

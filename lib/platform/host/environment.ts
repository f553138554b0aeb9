import proxyAddress from "proxy-addr";
import { z } from "zod";
import { Refusal } from "@/lib/core/refusal";

function isProxyList(list: string[]): boolean {
  try {
    proxyAddress.compile(list);
    return true;
  } catch {
    return false;
  }
}

const limit = z
  .string()
  .regex(/^[1-9]\d{0,6}$/, "must be a whole number above 0")
  .transform(Number)
  .optional();

/** How long an outside service may keep us waiting. Tests shorten it. */
export const patienceMs = (usual: number) => Number(process.env.GALLONAGE_PATIENCE_MS) || usual;

const SCHEMA = z
  .object({
    GALLONAGE_URL: z
      .url({ protocol: /^https?$/, error: "must look like https://water.example.com", abort: true })
      .refine((url) => new URL(url).pathname === "/", "must have no path after the host")
      .optional(),
    GALLONAGE_SMTP_URL: z
      .url({ protocol: /^smtps?$/, error: "must look like smtps://user:password@mail.example.com" })
      .optional(),
    GALLONAGE_MAIL_FROM: z.email("must be an email address").optional(),
    GALLONAGE_MAIL_PER_MINUTE: limit,
    GALLONAGE_MAIL_PER_DAY: limit,
    GALLONAGE_TRUSTED_PROXY: z
      .string()
      .transform((list) =>
        list
          .split(",")
          .map((name) => name.trim())
          .filter(Boolean),
      )
      .refine(isProxyList, "must list addresses or ranges, such as 127.0.0.1")
      .default([]),
    GALLONAGE_BACKUPS: z.string().optional(),
    GALLONAGE_BACKUPS_KEPT: z
      .string()
      .regex(/^\d{1,4}$/, "must be a whole number, or 0 for no backups")
      .transform(Number)
      .default(14),
    GALLONAGE_IDLE_MINUTES: limit,
    GALLONAGE_JOB_MB: limit,
    GALLONAGE_LOG: z
      .enum(["info", "warn", "error", "silent"], "must be info, warn, error or silent")
      .default("info"),
    AUTH_SECRET: z
      .string()
      .min(32, "must have at least 32 characters, or be left unset")
      .optional(),
  })
  .refine((env) => !env.GALLONAGE_SMTP_URL || env.GALLONAGE_MAIL_FROM, {
    path: ["GALLONAGE_MAIL_FROM"],
    error: "must be set to the address that mail is sent from",
  });

/** The operator's settings, or a refusal that names each one that is wrong. An empty one is unset. */
export function readEnvironment(env = process.env) {
  const { data, error } = SCHEMA.safeParse(
    Object.fromEntries(Object.keys(SCHEMA.shape).map((name) => [name, env[name] || undefined])),
  );
  if (data) return data;
  throw new Refusal(
    error.issues.map(({ path, message }) => `${path.join()} ${message}.`).join("\n"),
  );
}

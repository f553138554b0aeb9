import { isDemo, type Host } from "@/lib/platform/host/host";
import { userByEmail, type User } from "@/lib/records/auth/users";

/** The demo's one-click sign-ins. `.invalid` can be nobody's real address. */
export const PERSONAS = {
  resident: { name: "Marisol Muñoz", email: "resident@demo.invalid" },
  staff: { name: "Demo Clerk", email: "clerk@demo.invalid" },
};

/** Nobody, unless the database itself was seeded as a demo. */
export function demoUser(host: Host, persona: string): User | undefined {
  if (!isDemo(host) || (persona !== "resident" && persona !== "staff")) return undefined;
  return userByEmail(host, PERSONAS[persona].email);
}

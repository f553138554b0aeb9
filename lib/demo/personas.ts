import { isDemo, type Host } from "@/lib/platform/host/host";
import { userByEmail, type User } from "@/lib/records/auth/users";

/** The demo's one-click sign-ins. `.invalid` can be nobody's real address. */
export const PERSONAS = {
  resident: { name: "Marisol Muñoz", email: "resident@demo.invalid" },
  staff: { name: "Demo Clerk", email: "clerk@demo.invalid" },
  landlord: { name: "Lorna Whitfield", email: "landlord@demo.invalid" },
  renter: { name: "Tomás Reyes", email: "renter@demo.invalid" },
};

/** Nobody, unless the database itself was seeded as a demo. */
export function demoUser(host: Host, persona: string): User | undefined {
  const email = Object.entries(PERSONAS).find(([name]) => name === persona)?.[1].email;
  return email && isDemo(host) ? userByEmail(host, email) : undefined;
}

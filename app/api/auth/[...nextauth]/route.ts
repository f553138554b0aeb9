import { handlers } from "@/app/_doors/session";

export const { GET, POST } = handlers;

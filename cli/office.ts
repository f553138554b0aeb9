import { liveHost } from "@/lib/platform/host/host";
import { openOffice } from "@/lib/platform/office/office";

export const cliHost = () => liveHost("command line");

export const cliOffice = (slug: string) => openOffice(cliHost(), slug);

import { liveHost } from "@/lib/installation/host";
import { openOffice } from "@/lib/utilities/office";

export const cliHost = () => liveHost("command line");

export const cliOffice = (slug: string) => openOffice(cliHost(), slug);

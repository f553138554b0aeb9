import type { IsoDate } from "@/lib/core/period";

export interface Task {
  what: string;
  why: string;
  href: string;
  deadline?: IsoDate;
}

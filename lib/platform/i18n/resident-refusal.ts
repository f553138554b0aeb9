import { Refusal } from "@/lib/core/refusal";
import { english } from "./catalogs";
import type { Messages } from "./words";

export type ErrorKey = keyof Messages["errors"];

/** A refusal that a resident may meet, so it is kept as a key until their language is known. */
export class ResidentRefusal extends Refusal {
  readonly key: ErrorKey;

  constructor(key: ErrorKey, field?: string) {
    super(english.t(`errors.${key}`), field);
    this.key = key;
  }
}

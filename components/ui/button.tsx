import type { ComponentProps } from "react";
import { Link } from "./link";

const LOOKS = {
  primary: "border-brand bg-brand text-on-brand hover:opacity-90",
  secondary: "border-edge bg-surface text-ink hover:bg-sunken",
  /** For a row of a dense table. */
  quiet: "-my-2.5 border-surface text-brand underline",
  danger: "border-danger bg-surface text-danger hover:bg-danger-tint",
};

export type Look = keyof typeof LOOKS;

export function buttonClass(look: Look = "primary"): string {
  return `inline-flex min-h-11 items-center justify-center gap-2 rounded-lg border px-4 py-2 text-center font-semibold disabled:opacity-60 print:hidden ${LOOKS[look]}`;
}

export function Button({ look, ...props }: ComponentProps<"button"> & { look?: Look }) {
  return <button className={buttonClass(look)} {...props} />;
}

export function ButtonLink({ look, ...props }: ComponentProps<typeof Link> & { look?: Look }) {
  return <Link className={buttonClass(look)} {...props} />;
}

/** A link to a file, which the router must leave to the browser. */
export function FileLink({ look = "secondary", ...props }: ComponentProps<"a"> & { look?: Look }) {
  return <a className={buttonClass(look)} {...props} />;
}

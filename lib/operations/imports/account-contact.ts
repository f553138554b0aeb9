import { z } from "zod";
import { Refusal } from "@/lib/core/refusal";
import type { CustomerDetails } from "@/lib/operations/service/open";
import { Cells } from "@/lib/platform/tables/cells";
import { unlessPlaceholder } from "./importer";

// Who an account's customer is, and where, from however many columns the file spreads that over.

const joined = (parts: (string | undefined)[], by: string) => parts.filter(Boolean).join(by);

/** Such as "Wimberley, TX 78676". A spreadsheet drops a ZIP code's first zero. */
function townIn(cells: Cells, address: "service" | "mailing"): string {
  const zip = cells
    .optional(`${address}_zip`)
    ?.replace(/^\d{4}$|^\d{8}$/, "0$&")
    .replace(/^(\d{5})(\d{4})$/, "$1-$2");
  return joined(
    [cells.optional(`${address}_city`), joined([cells.optional(`${address}_state`), zip], " ")],
    ", ",
  );
}

function streetIn(cells: Cells): string {
  const apartment = cells.optional("apartment")?.replace(/^(\d+[a-z]?|[a-z]\d*)$/i, "#$&");
  return joined([cells.optional("house_number"), cells.text("service_address"), apartment], " ");
}

export const serviceAddressIn = (cells: Cells) =>
  joined([streetIn(cells), townIn(cells, "service")], ", ");

function mailingAddressIn(cells: Cells): string | undefined {
  const lines = ["mailing_address", "mailing_address_2"].map((field) =>
    unlessPlaceholder(cells, field),
  );
  const [street, town] = [
    joined(lines, ", ").replace(/^same( as .*)?$/i, ""),
    townIn(cells, "mailing"),
  ];
  if (street) return joined([street, town], ", ");
  return town && !townIn(cells, "service") && !streetIn(cells).includes(",")
    ? `${streetIn(cells)}, ${town}`
    : undefined;
}

export const nameIn = (cells: Cells) =>
  cells.optional("name") ??
  (joined([cells.optional("first_name"), cells.optional("last_name")], " ") || undefined);

const EMAIL = z.email({ pattern: z.regexes.unicodeEmail });

/** Bills go to the first. */
export function emailsIn(cells: Cells): string[] {
  const text = unlessPlaceholder(cells, "email");
  const emails = text?.split(/\s*[;,/]\s*|\s+(?:or|and)\s+|\s+/).filter(Boolean) ?? [];
  if (!emails.every((email) => EMAIL.safeParse(email).success))
    throw new Refusal(`"${text}" is not an email address.`, "email");
  return emails;
}

export function customerIn(cells: Cells): CustomerDetails {
  const [email] = emailsIn(cells);
  const paperless =
    cells.maybe("paperless", (field) => cells.choice(field, ["yes", "no"])) === "yes";
  if (paperless && !email)
    throw new Refusal("A paperless account needs an email address.", "email");
  const languages = { english: "en", spanish: "es", español: "es" } as const;
  return {
    name: nameIn(cells) ?? cells.text("name"),
    email,
    phone: unlessPlaceholder(cells, "phone"),
    mailingAddress: mailingAddressIn(cells),
    language: cells.maybe("language", (field) => cells.choice(field, ["en", "es"], languages)),
    paperless,
  };
}

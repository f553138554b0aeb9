import type { Messages, Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";
import { servicesOf } from "@/lib/rates/versions";

type Clause = keyof Messages["agreement"]["clauses"];

/** The terms that an applicant signs, which depend on what the utility is and supplies. */
export function agreementClauses({ t }: Words, { utility, version }: Office): string[] {
  const clauses: Clause[] = ["tariff", "oneBuilding", "ownPipe", "access"];
  if (servicesOf(version).includes("water")) clauses.push("crossConnections", "lead");
  if (utility.tariff.ownership === "member") clauses.push("membership");
  clauses.push("privacy", "electronic");
  return clauses.map((clause) =>
    t(`agreement.clauses.${clause}`, { utility: utility.tariff.name }),
  );
}

import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { bundledPath } from "@/db/paths";
import { BrokenTariff, parseTariff } from "@/lib/rates/tariff/parse";
import type { Tariff } from "@/lib/rates/tariff/schema";
import { Refusal } from "@/lib/refusal";
import { decodeText } from "@/lib/tables/encoding";

export interface TariffFile {
  source: string;
  tariff: Tariff;
}

export function bundledTariffs(): string[] {
  return readdirSync(bundledPath("tariffs")).map((file) => basename(file, ".yaml"));
}

/** Reads a bundled tariff by its slug, or any other by its path. */
export function loadTariff(name: string): TariffFile {
  const slugs = bundledTariffs();
  const slug = slugs.find((slug) => slug === name.toLowerCase().replace(/[\s_]+/g, "-"));
  const path = slug ? bundledPath("tariffs", `${slug}.yaml`) : name;
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw new Refusal(`tariff: "${name}" is neither a file nor one of ${slugs.join(", ")}.`);
  }
  const source = decodeText(readFileSync(path)).replace(/\r\n?/g, "\n");
  try {
    return { source, tariff: parseTariff(source) };
  } catch (error) {
    if (error instanceof BrokenTariff) throw new Refusal(`${name}: ${error.message}`);
    throw error;
  }
}

import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { bundledPath } from "@/db/paths";
import { Refusal } from "@/lib/core/refusal";
import { decodeText } from "@/lib/platform/tables/encoding";
import { isOwrs, translateOwrs } from "@/lib/rates/owrs/import";
import { BrokenTariff, parseTariff, toYaml } from "@/lib/rates/tariff/parse";
import type { Tariff } from "@/lib/rates/tariff/schema";

export interface TariffFile {
  /** In our own format, whichever the file was in. */
  source: string;
  tariff: Tariff;
}

export const MAX_TARIFF_BYTES = 2_000_000;

export const TARIFF_TOO_LARGE = "The file is over 2 MB, which no tariff is.";

export function bundledTariffs(): string[] {
  return readdirSync(bundledPath("tariffs")).map((file) => basename(file, ".yaml"));
}

/** Reads a file in our own format or in OWRS. Its contents decide which. */
export function readTariffFile(name: string, bytes: Buffer): TariffFile {
  const text = decodeText(bytes).replace(/\r\n?/g, "\n");
  try {
    const source =
      isOwrs(text) || name.toLowerCase().endsWith(".owrs") ? toYaml(translateOwrs(text)) : text;
    return { source, tariff: parseTariff(source) };
  } catch (error) {
    if (error instanceof BrokenTariff) throw new Refusal(`${name}: ${error.message}`);
    throw error;
  }
}

/** Reads a bundled tariff by its slug, or any other by its path. */
export function loadTariff(name: string): TariffFile {
  const slugs = bundledTariffs();
  const slug = slugs.find((slug) => slug === name.toLowerCase().replace(/[\s_]+/g, "-"));
  const path = slug ? bundledPath("tariffs", `${slug}.yaml`) : name;
  const file = statSync(path, { throwIfNoEntry: false });
  if (!file?.isFile())
    throw new Refusal(`tariff: "${name}" is neither a file nor one of ${slugs.join(", ")}.`);
  if (file.size > MAX_TARIFF_BYTES) throw new Refusal(`${name}: ${TARIFF_TOO_LARGE}`);
  return readTariffFile(name, readFileSync(path));
}

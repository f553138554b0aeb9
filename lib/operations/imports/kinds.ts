import type { ImportKind } from "@/db/schema";
import { accountsImporter } from "./accounts";
import type { Importer } from "./importer";
import { parallelImporter } from "./parallel";
import { pastUseImporter } from "./past-use";
import { billPayImporter, paymentsImporter } from "./payments";
import { readsImporter } from "./reads";

export const IMPORTERS = {
  reads: readsImporter,
  payments: paymentsImporter,
  billpay: billPayImporter,
  accounts: accountsImporter,
  usage: pastUseImporter,
  parallel: parallelImporter,
} satisfies Record<ImportKind, Importer>;

export const IMPORT_KINDS = Object.keys(IMPORTERS) as ImportKind[];

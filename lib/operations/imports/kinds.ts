import type { ImportKind } from "@/db/schema";
import type { Office } from "@/lib/platform/office/office";
import { accountsImporter } from "./accounts";
import type { Importer } from "./importer";
import { intervalsImporter } from "./intervals";
import { parallelImporter } from "./parallel";
import { pastUseImporter } from "./past-use";
import { billPayImporter, paymentsImporter } from "./payments";
import { readsImporter } from "./reads";

export const IMPORTERS = {
  reads: readsImporter,
  intervals: intervalsImporter,
  payments: paymentsImporter,
  billpay: billPayImporter,
  accounts: accountsImporter,
  usage: pastUseImporter,
  parallel: parallelImporter,
} satisfies Record<ImportKind, Importer>;

export const IMPORT_KINDS = Object.keys(IMPORTERS) as ImportKind[];

/** Those that a utility is offered on its pages. */
export const importKindsOf = ({ utility }: Office) =>
  IMPORT_KINDS.filter((kind) => kind !== "intervals" || utility.settings.hourly);

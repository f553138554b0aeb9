// The layers, which `npm run lint` holds. docs/architecture.md explains them.

const within = (parent, folders) => folders.split(" ").map((folder) => `^${parent}/${folder}/`);

/** A folder imports only itself and those listed above it, types included. */
const LAYERS = [
  "^lib/core/",
  ...within("lib/rates", "terms kinds tariff charges"),
  "^lib/rates/[^/]+$",
  ...within("lib/rates", "quotes calculators owrs"),
  "^lib/rules/",
  "^db/schema/",
  "^db/[^/]+$",
  ...within("lib/platform", "i18n tables host office jobs outbox timeline documents pdf sheets"),
  ...within(
    "lib/records",
    "ledger accounts bills meters intervals work-orders standing deposits auth",
  ),
  ...within("lib/operations", "service applications collections"),
  "^lib/operations/payments/[^/]+$",
  ...within("lib/operations", "payments/counter payments/bank payments/cards billing corrections"),
  ...within("lib/operations", "usage hourly advisories requests field rate-changes imports"),
  ...within("lib/output", "wording print channels reports"),
  ...within("lib/system", "backups feeds today setup schedule health errands"),
  "^lib/demo/",
  "^components/",
  "^app/",
  "^cli/",
  "^scenarios/[^/]+$",
  "^scenarios/simulation/",
  "^(testing|e2e)/",
  "^bench/",
];

/** All that pure code may import from outside. None of it reaches a database, a file or a clock. */
const PURE_PACKAGES = ["^crypto$", "^node_modules/(decimal\\.js|jsep|temporal-polyfill|yaml|zod)/"];

// A test may set its scene with any layer, and nothing imports a test.
const TEST = "\\.test\\.ts$";

const rules = [
  ...LAYERS.slice(0, -1).map((layer, at) => ({
    name: "no-upward-import",
    from: { path: layer, pathNot: TEST },
    to: { path: LAYERS.slice(at + 1) },
  })),
  {
    name: "folder-has-no-layer",
    comment: "Give a new folder its place in LAYERS.",
    module: { path: "^(lib|db)/", pathNot: LAYERS, numberOfDependentsLessThan: 100 },
    from: {},
  },
  {
    name: "import-outside-the-layers",
    from: { path: "^(lib|db|components|app)/", pathNot: TEST },
    to: { pathNot: [...LAYERS, "^node_modules/"], dependencyTypesNot: ["core"] },
  },
  { name: "no-import-of-a-test", from: {}, to: { path: TEST } },
  { name: "no-file-cycle", from: {}, to: { circular: true } },
  {
    name: "pure-code",
    from: { path: "^lib/(core|rates|rules)/", pathNot: TEST },
    to: { pathNot: ["^lib/", ...PURE_PACKAGES] },
  },
  {
    name: "no-framework-in-lib",
    from: { path: "^(lib|db)/" },
    to: { path: "^node_modules/(next|next-auth|react|react-dom)/" },
  },
  {
    name: "queries-belong-in-lib",
    from: { path: "^(app|components)/", pathNot: TEST },
    to: {
      path: ["^db/", "^node_modules/(drizzle-orm|better-sqlite3)/"],
      dependencyTypesNot: ["type-only"],
    },
  },
];

const config = {
  forbidden: rules.map((rule) => ({ ...rule, severity: "error" })),
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "require", "node", "default", "types"],
    },
  },
};

export default config;

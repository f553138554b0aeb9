import { defineConfig } from "vitest/config";

/** These replace a module or open the installation's own database, so each needs its modules afresh. */
const ISOLATED = [
  "app/**/*.test.ts",
  "lib/platform/pdf/typeset.test.ts",
  "scenarios/simulation/faults.test.ts",
];

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    setupFiles: ["testing/data-folder.ts"],
    unstubEnvs: true,
    maxWorkers: "100%",
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      { extends: true, test: { name: "isolated", include: ISOLATED } },
      {
        extends: true,
        // Loading the modules again for each file would take a fifth of the run.
        test: {
          name: "shared",
          include: ["{lib,db,cli,scenarios}/**/*.test.ts"],
          exclude: ISOLATED,
          isolate: false,
          globalSetup: ["testing/left-out.ts"],
        },
      },
    ],
  },
});

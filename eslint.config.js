import next from "eslint-config-next/core-web-vitals";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

const TESTS = ["**/*.test.ts", "e2e/**", "testing/**", "playwright.config.ts"];
const OUTER_LAYERS = ["@/app/*", "@/components/*", "@/cli/*"];
const FRAMEWORK = ["next", "next/*", "next-auth", "react", "react-dom"];
const STORAGE = ["@/db", "@/db/*", "drizzle-orm", "drizzle-orm/*", "better-sqlite3"];

function forbid(files, group, message, { allowTypeImports = false } = {}) {
  return {
    files,
    ignores: TESTS,
    rules: {
      "@typescript-eslint/no-restricted-imports": [
        "error",
        { patterns: [{ group, message, allowTypeImports }] },
      ],
    },
  };
}

export default defineConfig(
  globalIgnores([".next", "dist", "data", "demo-data", "test-results", "next-env.d.ts"]),
  next,
  typescript.configs.strict,
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }] } },

  forbid(["app/**", "components/**"], [...STORAGE, "@/cli/*"], "Queries belong in lib/."),
  forbid(["lib/**"], [...OUTER_LAYERS, ...FRAMEWORK], "lib/ knows nothing of its callers."),
  forbid(["db/**"], [...OUTER_LAYERS, "@/lib/*"], "db/ may only name lib/'s types.", {
    allowTypeImports: true,
  }),
  forbid(
    ["lib/rates/**", "lib/rules/**"],
    [...OUTER_LAYERS, ...FRAMEWORK, ...STORAGE, "node:*", "@/lib/*", "!@/lib/rates"],
    "Rates and rules are pure: no database, files or framework.",
  ),
  {
    files: ["lib/**"],
    ignores: [...TESTS, "lib/core/clock.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector:
            "NewExpression[callee.name='Date'][arguments.length=0], MemberExpression[object.name='Date'][property.name='now'], MemberExpression[object.name='Temporal'][property.name='Now']",
          message: "Take the time from the injected clock.",
        },
      ],
    },
  },
);

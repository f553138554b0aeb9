import next from "eslint-config-next/core-web-vitals";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

const WALL_CLOCK = [
  "NewExpression[callee.name='Date'][arguments.length=0]",
  "CallExpression[callee.name='Date']",
  "MemberExpression[property.name='Now']",
];

// What may import what is in .dependency-cruiser.js. These rules cover what needs no import.
export default defineConfig(
  globalIgnores([".next", "dist", "data", "demo-data", "test-results", "next-env.d.ts"]),
  next,
  typescript.configs.strict,
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }] } },
  {
    files: ["lib/**"],
    ignores: ["**/*.test.ts"],
    rules: {
      "no-restricted-properties": [
        "error",
        { object: "Date", property: "now" },
        { object: "performance", property: "now" },
      ],
      "no-restricted-syntax": [
        "error",
        { selector: WALL_CLOCK.join(", "), message: "Take the time from the injected clock." },
        {
          selector: "ImportExpression[source.type!='Literal']",
          message: "The layers cannot be checked through a computed import.",
        },
      ],
    },
  },
  {
    files: ["lib/{core,rates,rules}/**"],
    ignores: ["**/*.test.ts"],
    rules: {
      "no-restricted-globals": ["error", "process", "fetch", "global", "globalThis", "require"],
    },
  },
);

// Installs and builds whatever is missing or out of date, so that one command is always enough.
// It runs before `npm ci` has, so it imports nothing but Node itself.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join } from "node:path";

export const home = join(import.meta.dirname, "..");

/** A package comes built, and without the source to build it from. */
const isCheckout = existsSync(join(home, "app"));

function run(command, args, options) {
  // Standard output is kept for results, so the tools' chatter goes to standard error.
  const { status } = spawnSync(command, args, { cwd: home, stdio: ["ignore", 2, 2], ...options });
  if (status !== 0) process.exit(status ?? 1);
}

function fingerprint(sources) {
  const hash = createHash("sha256");
  for (const source of sources.map((name) => join(home, name))) {
    const files = statSync(source).isDirectory()
      ? readdirSync(source, { recursive: true }).map((name) => join(source, name))
      : [source];
    for (const file of files.sort()) {
      if (statSync(file).isFile() && !file.endsWith(".test.ts")) hash.update(readFileSync(file));
    }
  }
  return hash.digest("hex");
}

async function whenStale(output, sources, make) {
  const stamp = join(home, output, ".made-from");
  const current = fingerprint(sources);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === current) return;
  await make();
  writeFileSync(stamp, current);
}

function packagesMatchLock() {
  const read = (file) => JSON.parse(readFileSync(join(home, file), "utf8")).packages;
  if (!existsSync(join(home, "node_modules/.package-lock.json"))) return false;
  const installed = read("node_modules/.package-lock.json");
  return Object.entries(read("package-lock.json")).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
}

export function packages() {
  if (packagesMatchLock()) return;
  console.error("Installing packages.");
  // The npm that called us, as in `npm pack --dry-run`, hands down settings not meant for this install.
  const isHandedDown = (name) =>
    /^npm_config_(global|location|prefix|local_prefix|omit|install_links|dry_run|package_lock\w*)$/i.test(
      name,
    );
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !isHandedDown(name)),
  );
  // Only SQLite needs its install script. `sqlite` runs that, so that other work need not wait for it.
  run("npm", ["ci", "--include=dev", "--ignore-scripts"], {
    env,
    shell: process.platform === "win32",
  });
}

/** It is never loaded here, since Node would remember the old one. Its entry point names the Node that it is for. */
const suitsThisNode = (addon) =>
  existsSync(addon) &&
  (readFileSync(addon).includes(`node_register_module_v${process.versions.modules}`) ||
    spawnSync(process.execPath, [addon]).status === 0);

/** SQLite is compiled for one version of Node, and a system upgrade may bring another. */
function sqlite() {
  const folder = dirname(createRequire(import.meta.url).resolve("better-sqlite3/package.json"));
  const addon = join(folder, "build", "Release", "better_sqlite3.node");
  if (suitsThisNode(addon)) return;
  console.error(`Building SQLite for Node ${process.version}, which may take a few minutes.`);

  const bin = dirname(process.execPath);
  const env = { JOBS: "max", ...process.env, PATH: bin + delimiter + process.env.PATH };
  // npm may be set to use the headers of the Node that was here before.
  if (existsSync(join(bin, "..", "include", "node"))) env.npm_config_nodedir = dirname(bin);
  const { status, stderr } = spawnSync("npm", ["run", "install"], {
    cwd: folder,
    env,
    encoding: "utf8",
    maxBuffer: Infinity,
    shell: process.platform === "win32",
  });
  if (status === 0 && suitsThisNode(addon)) return;
  console.error(stderr?.trim().split("\n").slice(-15).join("\n") ?? "npm is not installed.");
  console.error(
    `That failed. With a C++ compiler, and as a user who may write there, run:\n  cd "${join(folder, "..", "..")}" && npm rebuild better-sqlite3`,
  );
  process.exit(1);
}

export async function cli() {
  if (isCheckout) packages();
  sqlite();
  if (!isCheckout) return;
  await whenStale(
    "dist",
    ["cli", "lib", "db", "bench", "scenarios", "scripts", "package-lock.json"],
    async () => {
      const { build } = await import("esbuild");
      rmSync(join(home, "dist"), { recursive: true, force: true });
      await build({
        absWorkingDir: home,
        entryPoints: {
          main: "cli/main.ts",
          worker: "cli/worker.ts",
          lane: "cli/lane.ts",
          errand: "cli/errand.ts",
          proposer: "cli/proposer.ts",
          bench: "bench/main.ts",
          conformance: "bench/conformance.ts",
          scenario: "scenarios/main.ts",
          simulate: "scenarios/simulation/main.ts",
        },
        outdir: "dist",
        bundle: true,
        splitting: true,
        format: "esm",
        platform: "node",
        // Loading hundreds of small files would double the start-up time, so only packages that need
        // their own folder stay outside. Those written as CommonJS still expect a `require`.
        external: [
          "better-sqlite3",
          "@node-rs/argon2",
          "next",
          "pdfkit",
          "nodemailer",
          "stripe",
          "twilio",
          "pino",
          "autocannon",
          "lighthouse",
          "@playwright/test",
          "@zxcvbn-ts/language-common",
        ],
        banner: {
          js: `const require = process.getBuiltinModule("module").createRequire(import.meta.url);`,
        },
      });
    },
  );
}

export async function app() {
  await cli();
  if (!isCheckout) return;
  const sources = [
    "app",
    "components",
    "lib",
    "db",
    "public",
    "instrumentation.ts",
    "next.config.js",
    "package-lock.json",
  ];
  await whenStale(".next", [...sources, "scripts/runtime.js"], async () => {
    run(process.execPath, ["node_modules/next/dist/bin/next", "build", "--webpack"], {
      env: { ...process.env, NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" },
    });
    (await import("./runtime.js")).copyRuntime(home);
  });
}

/** Debian's Chromium where we may install it, as in a container, and Playwright's anywhere else. */
async function browser() {
  const { launchOptions } = await import("../testing/browser.js");
  if (launchOptions().executablePath) return;
  const system = existsSync("/etc/os-release") ? readFileSync("/etc/os-release", "utf8") : "";
  if (/^ID=debian$/m.test(system) && process.getuid() === 0) {
    console.error("Installing Debian's Chromium for the browser tests.");
    const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
    run("apt-get", ["update", "-qq"], { env });
    run("apt-get", ["install", "-qq", "--no-install-recommends", "chromium-headless-shell"], {
      env,
    });
  } else {
    packages();
    run(process.execPath, [
      "node_modules/playwright/cli.js",
      "install",
      "--only-shell",
      "chromium",
    ]);
  }
}

/** npm runs this on every install, but only its own clone of a git URL is about to be packed. */
async function prepare() {
  if (/[\\/]git-clone[^\\/]*$/.test(home)) await app();
}

if (process.argv[1] === import.meta.filename) {
  for (const step of process.argv.slice(2)) await { packages, cli, app, browser, prepare }[step]();
}

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { brotliDecompressSync } from "node:zlib";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
const PACKAGE = join(import.meta.dirname, "../node_modules/@sparticuz/chromium");

/** The package brings the NSS libraries that a bare machine lacks, but unpacks them only on AWS. */
function unpackLibraries() {
  const folder = join(PACKAGE, "unpacked");
  if (!existsSync(join(folder, "lib"))) {
    mkdirSync(folder, { recursive: true });
    const input = brotliDecompressSync(readFileSync(join(PACKAGE, "bin/al2023.tar.br")));
    execFileSync("tar", ["-x", "-C", folder], { input });
  }
  return join(folder, "lib");
}

/** A Chromium from CHROMIUM_PATH or this machine, or else the one that comes from npm. */
export async function launchOptions() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    NAMES.map((name) => join(folder, name)),
  );
  const installed = process.env.CHROMIUM_PATH ?? [...onPath, MAC_CHROME].find(existsSync);
  if (installed) return { executablePath: installed };

  const { default: chromium } = await import("@sparticuz/chromium");
  return {
    executablePath: await chromium.executablePath(),
    env: {
      ...process.env,
      LD_LIBRARY_PATH: unpackLibraries(),
      FONTCONFIG_PATH: join(tmpdir(), "fonts"),
    },
  };
}

// Copies into the build the parts of Next and of the typeface that a running server needs.
// As dependencies they would bring a compiler, source maps and manuals: over 300 MB that only a build uses.
import { cpSync, existsSync, readFileSync, statSync } from "node:fs";
import { join, relative } from "node:path";

const UNUSED =
  /\.(map|d\.[cm]?ts|md|woff2)$|^next\/dist\/(esm|docs)(\/|$)|experimental|turbo.*\.runtime\.|\.runtime\.dev\.js$|^geist\/dist\/fonts\/geist-(?!sans)/;
/** Next's own code names these files, and they are small. */
const NEEDED = /^next\/dist\/(server|shared|lib|client|build)\/.*\.js$|licen[cs]e/i;

export function copyRuntime(home) {
  const modules = join(home, "node_modules");
  const names = new Set(["next", "geist"]);
  for (const name of names) {
    const from = join(modules, name);
    const isWanted = (path) => {
      const part = relative(modules, path).replaceAll("\\", "/");
      return (
        NEEDED.test(part) ||
        !UNUSED.test(part) ||
        (statSync(path).isDirectory() &&
          /^next\/dist\/(server|shared|lib|client|build)\//.test(part))
      );
    };
    cpSync(from, join(home, ".next", "node_modules", name), { recursive: true, filter: isWanted });
    const { dependencies = {} } = JSON.parse(readFileSync(join(from, "package.json"), "utf8"));
    for (const needed of Object.keys(dependencies))
      if (existsSync(join(modules, needed))) names.add(needed);
  }
}

// Starts a demo for each NAME:PORT, all at once. Playwright would seed one and then the next.
import { spawn } from "node:child_process";
import { join } from "node:path";

function start([name, port]) {
  const demo = spawn(process.execPath, ["cli/gallonage.js", "demo", "--port", port], {
    env: { ...process.env, GALLONAGE_DATA: join(process.env.GALLONAGE_E2E, name) },
    stdio: ["ignore", "ignore", "pipe"],
  });
  demo.on("exit", () => process.exit(1)).stderr.pipe(process.stderr);
  return new Promise((resolve) =>
    demo.stderr.on("data", (said) => String(said).includes("Gallonage is at") && resolve()),
  );
}

await Promise.all(process.argv.slice(2).map((demo) => start(demo.split(":"))));
console.log("Ready");

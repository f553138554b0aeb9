#!/usr/bin/env node
import { app, cli, home } from "../scripts/ready.js";

process.env.GALLONAGE_HOME = home;

// `npm run` moves to the project's folder, but the user's paths start from where they typed it.
if (process.env.npm_lifecycle_event === "cli" && process.cwd() === home && process.env.INIT_CWD) {
  process.chdir(process.env.INIT_CWD);
}

await (["demo", "serve"].includes(process.argv[2]) ? app() : cli());
await import("../dist/main.js");

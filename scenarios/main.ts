// npm run -s scenario -- FILE...
import { resolve } from "node:path";
import { playScenario, ScenarioFailure } from "./play";
import { openScratchData } from "./scratch-data";

openScratchData();
const files = process.argv.slice(2);
if (files.length === 0) {
  console.error("Name one or more scenario files. scenarios/README.md has the format.");
  process.exitCode = 1;
}
for (const file of files) {
  try {
    // npm runs a script in the project's folder, and names the caller's in INIT_CWD.
    playScenario(resolve(process.env.INIT_CWD ?? "", file));
    console.log(`${file}: passed`);
  } catch (error) {
    if (!(error instanceof ScenarioFailure)) throw error;
    console.error(`${file}: ${error.message}`);
    process.exitCode = 1;
    break;
  }
}

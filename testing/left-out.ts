// Says at the end of a run which tests this machine could not run.
import { spawnSync } from "node:child_process";

const NEEDED = {
  rclone: "the tests of backups to an S3-compatible store",
  litestream: "the test of restoring the changes since a backup",
};

export function teardown() {
  for (const [program, tests] of Object.entries(NEEDED))
    if (spawnSync(program, ["version"]).status !== 0)
      console.warn(`Left out, because ${program} is not installed: ${tests}.`);
}

// A real S3-compatible server on this machine, where rclone is installed.
import { spawn, spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";

export const hasRclone = spawnSync("rclone", ["version"]).status === 0;

/** Serves a folder, whose `books` is the bucket. Returns the settings that reach it. */
export async function serveObjectStore(folder) {
  const [accessKey, secretKey] = ["an-access-key", "a/secret+key"];
  mkdirSync(join(folder, "books"), { recursive: true });
  const server = spawn("rclone", [
    ...["serve", "s3", folder, "--addr", "127.0.0.1:0", "--config", ""],
    // Tests alter the folder behind its back. At 0, its cleanup timer spins and it stops answering.
    ...["--auth-key", `${accessKey},${secretKey}`, "--dir-cache-time", "2ms"],
  ]);
  for await (const line of createInterface(server.stderr)) {
    const [address] = /http:\/\/127\.0\.0\.1:\d+/.exec(line) ?? [];
    if (!address) continue;
    setImmediate(() => server.stderr.resume());
    const place = { region: "us-east-1", bucket: "books", folder: "gallonage", nightsKept: 3 };
    return { server, settings: { address, accessKey, secretKey, ...place } };
  }
  throw new Error("rclone did not start.");
}

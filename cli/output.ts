import { once } from "node:events";

// A reader such as `head` may stop early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

/** Results go to standard output, at the pace of whatever is reading it. */
export async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

/** Progress and messages go to standard error. */
export const printStatus = (message: string) => console.error(message);

export function fail(message: string): void {
  printStatus(message);
  process.exitCode = 1;
}

import { cliHost, refuseIfNoDatabase } from "@/cli/office";
import { fail, print } from "@/cli/output";
import { healthChecks } from "@/lib/system/health/checks";

const MARKS = { ok: "ok     ", warning: "warning", failing: "FAILING" };

export async function doctor(): Promise<void> {
  refuseIfNoDatabase();
  const checks = healthChecks(cliHost(), { isThorough: true });
  for (const { name, status, says, remedy } of checks)
    await print(`${MARKS[status]}  ${name}: ${says}${remedy ? ` ${remedy}` : ""}\n`);
  const failing = checks.filter(({ status }) => status === "failing");
  if (failing.length > 0) fail(`Checks that fail: ${failing.length}.`);
}

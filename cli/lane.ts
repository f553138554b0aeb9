// A process that works one lane of the job queue, and ends once the lane has been empty for a while.
import { setTimeout as sleep } from "node:timers/promises";
import { mustExist } from "@/lib/core/invariant";
import { untilLetGo } from "@/lib/platform/host/children";
import { liveHost } from "@/lib/platform/host/host";
import { nextJob } from "@/lib/platform/jobs/queue";
import { LANES, workQueue } from "@/lib/system/schedule/work";

const IDLE_MS = 60_000;

const [stopping, host, lane] = [
  untilLetGo(),
  liveHost("server"),
  mustExist(LANES[Number(process.argv[2])]),
];
let busyAt = Date.now();
while (!stopping.aborted && Date.now() - busyAt < IDLE_MS) {
  if (nextJob(host, lane)) {
    // The parent is told first, so that it knows which job to blame.
    await workQueue(
      host,
      lane,
      stopping,
      ({ id }) => new Promise((told) => process.send?.(id, () => told())),
    );
    busyAt = Date.now();
  }
  await sleep(50);
}
host.db.$client.close();
process.exit();

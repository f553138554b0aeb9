// A process that makes one PDF or reads one file at a time, for the pages.
import { untilLetGo } from "@/lib/platform/host/children";
import { liveHost } from "@/lib/platform/host/host";
import { openOffice } from "@/lib/platform/office/office";
import { answerErrand, type AskedErrand } from "@/lib/system/errands/errands";

untilLetGo().addEventListener("abort", () => process.exit());

process.on("message", async (asked: AskedErrand) => {
  const host = liveHost(asked.actor);
  process.send?.(
    await answerErrand({ ...openOffice(host, asked.utilityId), role: asked.role }, asked),
  );
});

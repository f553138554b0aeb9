"use client";

import { useEffect, useState } from "react";
import { Button } from "@/components/ui/button";
import { forgetRead, sendWaitingReads, useReadQueue, type Obstacle } from "./read-queue";

const RETRY_MS = 5000;

/** Sends the phone's reads from whichever staff page is open, and says when it cannot. */
export function WaitingReads({ slug }: { slug: string }) {
  const queue = useReadQueue(slug);
  const [obstacle, setObstacle] = useState<Obstacle>();
  const waiting = queue.filter(({ state }) => state === "waiting").length;
  const hasWaiting = waiting > 0;
  useEffect(() => {
    if (!hasWaiting) return;
    let isSending = false;
    async function send() {
      if (isSending) return;
      isSending = true;
      setObstacle(await sendWaitingReads(slug));
      isSending = false;
    }
    const timer = setInterval(send, RETRY_MS);
    addEventListener("online", send);
    void send();
    return () => {
      clearInterval(timer);
      removeEventListener("online", send);
    };
  }, [slug, hasWaiting]);
  const refused = queue.filter(({ state }) => state === "refused");
  return (
    <div
      role="status"
      className={`mb-3 space-y-2 empty:hidden print:hidden ${refused.length > 0 ? "" : "sticky top-1 z-10"}`}
    >
      {hasWaiting && obstacle && (
        <p data-reads-waiting className="rounded-xl bg-warn-tint px-4 py-2 font-medium">
          Reads kept on this phone: {waiting}.{" "}
          {obstacle === "no_signal"
            ? "They are sent when there is a signal."
            : "Sign in again to send them."}
        </p>
      )}
      {refused.length > 0 && (
        <details className="rounded-xl bg-warn-tint px-4">
          <summary className="cursor-pointer py-2.5 font-medium">
            Reads left for the office to settle: {refused.length}
          </summary>
          <ul className="space-y-2">
            {refused.map(({ placementId, date, reading, address, problem }) => (
              <li key={`${placementId} ${date}`}>
                <b>
                  {reading} at {address}.
                </b>{" "}
                {problem}
              </li>
            ))}
          </ul>
          <div className="py-3">
            <Button
              look="secondary"
              onClick={() => refused.forEach((read) => forgetRead(slug, read))}
            >
              Clear them from this phone
            </Button>
          </div>
        </details>
      )}
    </div>
  );
}

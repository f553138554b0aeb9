"use client";

import { useCallback, useEffect, useRef, useState } from "react";

const PAUSE_MS = 800;
const RETRY_MS = 5000;
const UNREACHED =
  "The draft is not saved, since the office cannot be reached. Keep this page open.";

/** Saves a draft a moment after each change, one save at a time. `save` does so now, and says whether it worked. */
export function useAutosave(url: string, firstRevision: string, content: string) {
  const [state, setState] = useState<{ saved: string; problem?: string }>({ saved: content });
  const latest = useRef({
    revision: firstRevision,
    saved: content,
    content,
    underWay: Promise.resolve(true),
  });
  const save = useCallback(() => {
    const draft = latest.current;
    async function send(): Promise<boolean> {
      const { content, revision: from, saved } = draft;
      if (content === saved) return true;
      const body = `{"revision":${JSON.stringify(from)},"content":${content}}`;
      const { revision, problem } = await fetch(url, { method: "POST", body })
        .then((response) => response.json() as Promise<{ revision?: string; problem?: string }>)
        .catch(() => ({ revision: undefined, problem: UNREACHED }));
      if (revision) Object.assign(draft, { revision, saved: content });
      setState({ saved: draft.saved, problem });
      return revision !== undefined;
    }
    return (draft.underWay = draft.underWay.then(send));
  }, [url]);
  const isSaved = state.saved === content;
  useEffect(() => {
    latest.current.content = content;
    if (isSaved) return;
    const timer = setTimeout(save, state.problem ? RETRY_MS : PAUSE_MS);
    const warn = (event: Event) => event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => {
      clearTimeout(timer);
      removeEventListener("beforeunload", warn);
    };
  }, [content, isSaved, state, save]);
  // Following a link does not unload the page.
  useEffect(() => () => void save(), [save]);
  return { isSaved, problem: isSaved ? undefined : state.problem, save };
}

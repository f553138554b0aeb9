// Answers for a meter route's page from the copy on the phone, when the office cannot be reached.
const PATIENCE_MS = 8000;

async function answer(request) {
  const kept = await caches.match(request, { ignoreVary: true });
  if (!kept) return fetch(request);
  // A built file's name changes with its contents.
  if (request.mode !== "navigate") return kept;
  const tooSlow = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept));
  return Promise.race([fetch(request).catch(() => kept), tooSlow]);
}

addEventListener("fetch", (event) => {
  const { request } = event;
  const isKept = request.mode === "navigate" || request.url.includes("/_next/static/");
  if (request.method === "GET" && isKept) event.respondWith(answer(request));
});

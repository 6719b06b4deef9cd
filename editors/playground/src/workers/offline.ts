// The service worker. It keeps one whole build of the site, and serves the page from that.

declare const self: ServiceWorkerGlobalScope;
/** The site's files and a hash of their contents, which the build fills in. */
declare const SITE: { files: string[]; hash: string };

// Several playgrounds may share a host, and so its caches.
const PREFIX = `smelt ${self.registration.scope} `;
const CACHE = PREFIX + SITE.hash;

self.addEventListener("install", (event) => {
  event.waitUntil(keepSite());
});

self.addEventListener("activate", (event) => {
  event.waitUntil(dropOlderBuilds());
});

self.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname;
  if (event.request.method !== "GET" || !address.startsWith(self.registration.scope)) return;
  const name = address.slice(self.registration.scope.length) || "index.html";
  if (SITE.files.includes(name)) event.respondWith(serve(name, event.request));
});

async function keepSite(): Promise<void> {
  const cache = await caches.open(CACHE);
  await cache.addAll(SITE.files.map((name) => new Request(name, { cache: "no-cache" })));
  await self.skipWaiting();
}

async function dropOlderBuilds(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
}

async function serve(name: string, request: Request): Promise<Response> {
  const kept = await caches.match(name, { cacheName: CACHE, ignoreVary: true });
  if (!kept) return fetch(request);
  // Some hosts redirect `index.html` to its folder, and a browser opens no page from such an answer.
  return kept.redirected ? new Response(kept.body, { headers: kept.headers }) : kept;
}

export {};

// The service worker: keeps all the files of one version of the site, and answers from them. A browser asks the
// server for this script at each visit. If it has changed, the new version is fetched whole, and takes over once no
// tab shows the old one.
import { cacheNameFor } from "../../../explorer/src/compiler/compiler";

declare const self: ServiceWorkerGlobalScope;
/** assemble.js fills in these two. Each file has the hash of its contents. */
declare const FILES: Record<string, string>;
declare const VERSION: string;

const { scope } = self.registration;
const cacheName = cacheNameFor(scope, VERSION);

async function install(): Promise<void> {
  const cache = await caches.open(cacheName);
  // At the first visit, the page has put the compiler there already.
  const kept = (await cache.keys()).map(({ url }) => url);
  const missing = Object.entries(FILES).filter(([name]) => !kept.includes(scope + name));
  // While the site is being uploaded, some file has the wrong hash. Then this fails, and the old version stays.
  await cache.addAll(missing.map(([name, integrity]) => new Request(name, { cache: "reload", integrity })));
}

async function activate(): Promise<void> {
  for (const name of await caches.keys())
    if (name.startsWith(cacheNameFor(scope, "")) && name !== cacheName) await caches.delete(name);
  await self.clients.claim();
}

async function answer(request: Request): Promise<Response> {
  const url = request.url.replace(/[?#].*/, "");
  const kept = await caches.match(url === scope ? `${scope}index.html` : url, { cacheName, ignoreVary: true });
  // A copy, since a browser refuses a page that came by a redirection, as index.html does on some hosts.
  return kept ? new Response(kept.body, kept) : fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => event.respondWith(answer(event.request)));

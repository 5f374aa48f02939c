// The service worker. It keeps one whole release, so that old and new files never mix.

/** Filled in by scripts/build-page.js. */
declare const RELEASE: { readonly files: readonly string[]; readonly hash: string };

/** The little that is used of a service worker's types, which cannot be loaded beside the DOM's. */
interface WorkerEvent {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  readonly registration: { readonly scope: string };
  readonly clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(name: string, listener: (event: WorkerEvent) => void): void;
};

const { scope } = self.registration;
/** A host may have several copies of the page, under different paths. */
const PREFIX = `fractile ${scope} `;
const CACHE = PREFIX + RELEASE.hash;

async function keepRelease(): Promise<void> {
  const cache = await caches.open(CACHE);
  // Some hosts redirect index.html to its folder, and a page may not come from a redirect.
  const paths = RELEASE.files.map((file) => (file === 'index.html' ? './' : file));
  await cache.addAll(paths.map((path) => new Request(path, { cache: 'no-cache' })));
}

async function dropOthers(): Promise<void> {
  for (const name of await caches.keys()) {
    if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
  }
  await self.clients.claim();
}

async function answer(request: Request): Promise<Response> {
  const url = request.url.replace(/[?#].*/, '').replace(/\/index\.html$/, '/');
  return (await caches.match(url, { cacheName: CACHE, ignoreVary: true })) ?? fetch(request);
}

self.addEventListener('install', (event) => event.waitUntil(keepRelease()));
self.addEventListener('activate', (event) => event.waitUntil(dropOthers()));
self.addEventListener('message', () => void self.skipWaiting());
self.addEventListener('fetch', (event) => {
  if (event.request.url.startsWith(scope)) event.respondWith(answer(event.request));
});

export {};

// Keeps one whole deployment for use offline. `feen site` fills in the manifest, so each one differs.

/** @type {{ version: string, page: string[], runtimes: string[][] }} */
const MANIFEST = JSON.parse("$manifest");
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
const PREFIX = `feen ${scope} `;
const CACHE = PREFIX + MANIFEST.version;
const NETWORK_PATIENCE_MS = 4000;

const runtime = MANIFEST.runtimes[Number(new URL(location.href).searchParams.get("runtime"))] ?? [];
const assets = [...MANIFEST.page, ...runtime].map((url) => new URL(url, scope).href);
const index = `${scope}index.html`;

async function install() {
  const cache = await caches.open(CACHE);
  // Assets have their version in their address. The page does not, so it must not come from the HTTP cache.
  await cache.addAll([new Request(index, { cache: "no-cache" }), ...assets]);
  await worker.skipWaiting();
}

async function activate() {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {string} url */
function cached(url) {
  return caches.match(url, { cacheName: CACHE, ignoreVary: true });
}

/**
 * The network comes first, so that a new deployment shows on the next visit.
 * @param {Request} request
 */
async function page(request) {
  const fresh = fetch(request, { cache: "no-cache" });
  /** @type {Promise<undefined>} */
  const late = new Promise((resolve) => setTimeout(resolve, NETWORK_PATIENCE_MS));
  const response = await Promise.race([fresh.catch(() => undefined), late]);
  if (response && response.status < 500) return response;
  const kept = await cached(index);
  // Hosts that redirect index.html to its folder leave a response that a navigation would refuse as it is.
  return kept ? new Response(kept.body, kept) : fresh;
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.mode === "navigate" && [scope, index].includes(request.url.split(/[?#]/)[0])) {
    event.respondWith(page(request));
  } else if (assets.includes(request.url)) {
    event.respondWith(cached(request.url).then((response) => response ?? fetch(request)));
  }
});

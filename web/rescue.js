// A classic script, which runs where modules do not: from a file, or from a host that calls JavaScript text.

/** @param {string} words */
function showCause(words) {
  document.getElementById("stalled")?.remove();
  document.getElementById("progress")?.setAttribute("hidden", "");
  document.getElementById("loading")?.replaceChildren("Not running");
  document.getElementById("failure-text")?.replaceChildren(words);
  document.getElementById("failure")?.removeAttribute("hidden");
  document.getElementById("retry")?.addEventListener("click", () => location.reload());
}

/** @type {Map<string, Promise<string>>} */
const linked = new Map();

/**
 * A module, and those that it names, as blobs of the right type.
 * @param {string} url
 * @returns {Promise<string>}
 */
async function link(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url.split("/").pop()} is missing (HTTP ${response.status})`);
  let source = (await response.text()).replaceAll("import.meta.url", "location.href");
  for (const [whole, before, path] of source.matchAll(/(from |new URL\()"(\.[^"]+\.js)"(?=[;,])/g)) {
    const target = new URL(path, url).href;
    if (!linked.has(target)) linked.set(target, link(target));
    source = source.replace(whole, `${before}"${await linked.get(target)}"`);
  }
  return URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
}

// Deferred scripts run in order, so by now the page's module has run or failed.
if (location.protocol === "file:") {
  showCause(
    'A browser will not start Python in a page that is opened as a file. In this folder, run "python -m http.server" and open the address that it prints, or run "feen edit".',
  );
} else if (document.getElementById("stalled")) {
  link(new URL("page.js", /** @type {HTMLScriptElement} */ (document.currentScript).src).href)
    .then((url) => import(url))
    .catch((error) =>
      showCause(
        `The page's scripts could not be loaded: ${error.message}. The host must serve .js as text/javascript.`,
      ),
    );
}

// The page: draws the editor at once, then connects it to Python in a worker.

import { createAddress } from "./address.js";
import { startPython } from "./python.js";
import { gatherSaved } from "./saved.js";
import { find, part, setText } from "./view/dom.js";
import { mountEditor } from "./view/editor.js";
import { copy } from "./view/exports.js";

/** @import { Runtime } from "./python.js" */
/** @import { View } from "./view/model.js" */

const byId = (/** @type {string} */ id) => find(document, `#${id}`, HTMLElement);
/** @type {{ runtimes: Runtime[], lite: boolean, start: View, blank: Partial<View> }} */
const site = JSON.parse(byId("site").textContent ?? "");
const root = part(document, "editor");
const box = part(root, "text", HTMLTextAreaElement);
const progress = find(document, "#progress", HTMLProgressElement);

const python = startPython(site.runtimes, (fraction) => {
  progress.value = fraction;
});
part(root, "downloads").prepend(find(document, "#page-actions", HTMLTemplateElement).content);
part(root, "panel").append(find(document, "#page-section", HTMLTemplateElement).content);

const address = createAddress();
const { hash, saved, typed = box.value } = address.opened;
const fragment = hash.slice(1);
const namesAnother = fragment !== "" && fragment !== site.start.link;
const gather = gatherSaved(saved);
let latest = saved;
const editor = mountEditor(root, {
  view: namesAnother ? { ...site.start, ...site.blank, text: readable(fragment) } : site.start,
  // If Python never starts, the failure is shown once, at the top, and the typed text stays.
  call: (action) =>
    python.then(
      async ({ call }) => {
        const view = await call(action);
        latest = gather(view.progress);
        return view;
      },
      () => new Promise(() => {}),
    ),
  scope: document,
  onView(view) {
    part(root, "frame").inert = false;
    address.keepView(view, latest);
    showNotebookLines(view);
  },
});
const { context } = editor;
showNotebookLines(site.start);
if (namesAnother) {
  part(root, "frame").inert = true;
  setText(part(root, "verdict"), "Opening the link…");
}

const opened = context.send({ type: "open", fragment, saved });
if (typed) editor.loadText(typed);
// Until Python answers, typed text is in no view, and so is kept separately.
const starting = new AbortController();
const keepTyped = () => address.keepTyped(box.value);
box.addEventListener("input", keepTyped, { signal: starting.signal });
document.addEventListener("paste", keepTyped, { signal: starting.signal });
addEventListener("hashchange", () => {
  if (location.hash.length > 1) void context.send({ type: "link", fragment: location.hash.slice(1) });
});
byId("retry").addEventListener("click", () => location.reload());
byId("copy-link").addEventListener("click", () =>
  copy(context, byId("copy-link"), "Link", new URL(`#${context.view.link}`, location.href).href),
);
byId("copy-code").addEventListener("click", () =>
  copy(context, byId("copy-code"), "Code", byId("notebook-code").textContent ?? ""),
);

python.then(
  async ({ runtime }) => {
    await opened;
    starting.abort();
    progress.hidden = true;
    setText(byId("loading"), "Ready");
    performance.mark("feen-ready");
    await workOffline(site.runtimes.indexOf(runtime));
  },
  (error) => {
    progress.hidden = true;
    setText(byId("loading"), "Not running");
    byId("failure").hidden = false;
    setText(byId("failure-text"), `Python could not start: ${error.message}. What you typed is kept.`);
  },
);

/** @param {string} escaped */
function readable(escaped) {
  try {
    return decodeURIComponent(escaped);
  } catch {
    return escaped;
  }
}

/** @param {View} view */
function showNotebookLines({ feen }) {
  /** @param {string} requirement */
  const lines = (requirement) =>
    `import micropip\nawait micropip.install("${requirement}")\nimport feen\nposition = feen.parse("${feen}")\nposition`;
  const wheel = new URL(site.runtimes[0].wheel, location.href);
  setText(byId("notebook-code"), lines(wheel.origin + wheel.pathname));
  byId("lite-position").setAttribute(
    "href",
    `lite/repl/index.html?kernel=python&toolbar=1&code=${encodeURIComponent(lines("feen"))}`,
  );
  byId("lite-position").hidden = byId("lite-tour").hidden = !site.lite;
}

/** @param {number} runtime Which runtime started, and so is worth keeping. */
async function workOffline(runtime) {
  try {
    await navigator.serviceWorker.register(`service-worker.js?runtime=${runtime}`);
    await navigator.serviceWorker.ready;
    setText(byId("loading"), "Ready, also offline");
  } catch {
    // Plain HTTP and blocked storage rule out a service worker. The page works all the same.
  }
}

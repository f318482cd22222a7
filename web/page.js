// The page: draws the editor at once, then connects it to Python in a worker.

import { createAddress } from "./address.js";
import { createKeeper } from "./keeper.js";
import { python } from "./python.js";
import { listenForRecent } from "./recent.js";
import { printSheet } from "./sheet.js";
import { openStorage } from "./storage.js";
import { copy } from "./view/clipboard.js";
import { find, part, setAttribute, setText } from "./view/dom.js";
import { mountEditor } from "./view/editor.js";

/** @import { Resumed } from "./keeper.js" */
/** @import { View } from "./view/model.js" */

const byId = (/** @type {string} */ id) => find(document, `#${id}`, HTMLElement);
const template = (/** @type {string} */ id) => find(document, `#${id}`, HTMLTemplateElement).content;

/** @type {{ wheel: string, lite: boolean, start: View, blank: Partial<View> }} */
const site = JSON.parse(byId("site").textContent ?? "");
const root = part(document, "editor");
const progress = find(document, "#progress", HTMLProgressElement);

byId("stalled").remove();
part(root, "save").after(template("page-actions"));
part(root, "help").before(template("page-recent"));
part(root, "pictures").append(template("print-one"));
part(root, "list-actions").append(template("print-list"));
part(root, "panel").append(template("page-section"));

const address = createAddress();
const storage = openStorage();
const keeper = createKeeper(storage, address.keepView, showWhetherKept);
const {
  hash,
  saved,
  unanswered = [],
  box = "feen",
  typed = part(root, "feen-text", HTMLTextAreaElement).value,
} = address.opened;
const fragment = hash.slice(1);
const query = new URLSearchParams(location.search);
const lastWork = storage.recent().then(
  ([newest]) => (fragment || saved || query.has("open") ? undefined : newest),
  () => showWhetherKept(false),
);

/** @type {(value?: unknown) => void} */
let letActionsThrough = () => {};
const mayAct = new Promise((resolve) => {
  letActionsThrough = resolve;
});
/** @type {Parameters<typeof keeper.follow>[1] & { type: "open" }} */
const opening = { type: "open", fragment, saved };
const editor = mountEditor(root, {
  view: site.start,
  // If Python never starts, the failure is shown once, at the top, and the typed text stays.
  call: (request) =>
    Promise.all([python, mayAct]).then(
      ([{ call }]) => call(request),
      () => new Promise(() => {}),
    ),
  scope: document,
  onView(view, action) {
    part(root, "frame").inert = false;
    if (action.type === "link") address.arrive();
    keeper.follow(view, action);
    if (find(document, "#notebook", HTMLDetailsElement).open) showNotebookLines(view);
  },
});
const { context } = editor;
if (fragment && fragment !== site.start.link)
  showWaiting(readable(fragment.split("&")[0]), "Opening the link…");

// It is first in the queue, and is filled in once storage has answered.
const opened = context.send(opening);
const starting = new AbortController();
let hasTyped = Boolean(typed);
if (typed) editor.loadText(typed, box);
for (const action of unanswered) void context.send(action);
void lastWork.then(async (last) => {
  // What is typed must not change work that was never in sight.
  const work = hasTyped ? undefined : last;
  if (work) showWaiting(work.feen, "Opening your last work…");
  Object.assign(opening, await resuming(work?.saved ?? saved, work ? { handle: work } : address.opened));
  letActionsThrough();
  if (query.has("open")) await openOffered();
});

// Until Python answers, typed text is in no view, and so is kept separately.
for (const name of /** @type {const} */ (["feen", "own"])) {
  const field = part(root, `${name}-text`, HTMLTextAreaElement);
  const keepTyped = () => {
    hasTyped = true;
    address.keepTyped(field.value, name);
  };
  field.addEventListener("input", keepTyped, { signal: starting.signal });
  if (name === "feen") document.addEventListener("paste", keepTyped, { signal: starting.signal });
}

addEventListener("hashchange", () => {
  if (location.hash.length > 1) void context.send({ type: "link", fragment: location.hash.slice(1) });
});
listenForRecent(storage, async (work) => {
  await context.settled();
  await context.send({ type: "open", fragment: "", ...(await resuming(work.saved, { handle: work })) });
});
byId("retry").addEventListener("click", () => location.reload());
byId("notebook").addEventListener("toggle", () => showNotebookLines(context.view));
for (const button of document.querySelectorAll(".print"))
  button.addEventListener("click", () => printSheet(context));
byId("share").addEventListener("click", () =>
  copy(
    context,
    byId("share"),
    "Link",
    ({ link }) => new URL(`${location.pathname}#${link}`, location.href).href,
  ),
);
byId("copy-code").addEventListener("click", () =>
  copy(context, byId("copy-code"), "Code", () => byId("notebook-code").textContent ?? ""),
);

python.then(
  async ({ number }) => {
    await opened;
    starting.abort();
    addEventListener("pagehide", () => {
      const actions = editor.unanswered();
      // A file is too large to keep, and what follows it would be done to something else.
      const opens = actions.findIndex(({ type }) => type === "open" || type === "open_file");
      address.keepLastMoment(opens < 0 ? actions : actions.slice(0, opens));
    });
    progress.hidden = true;
    setText(byId("loading"), "Ready");
    performance.mark("feen-ready");
    await workOffline(number);
  },
  (error) => {
    progress.hidden = true;
    setText(byId("loading"), "Not running");
    byId("failure").hidden = false;
    setText(byId("failure-text"), `Python could not start: ${error.message}. What you typed is kept.`);
  },
);

/**
 * The parts of an `open` action that continues saved work.
 * @param {unknown} state
 * @param {Resumed} from
 */
async function resuming(state, from) {
  keeper.resume(from);
  const id = /** @type {{ list?: { file?: string } } | undefined} */ (state)?.list?.file;
  return { saved: state, file: id ? await storage.file(id).catch(() => undefined) : undefined };
}

/** `feen edit FILE` serves the file beside the page. */
async function openOffered() {
  const { open, name = "file", ...options } = Object.fromEntries(query);
  const response = /^[0-9a-f]+$/.test(open) ? await fetch(`opened/${open}`).catch(() => null) : null;
  if (response?.ok) return context.openFiles([new File([await response.blob()], name)], options);
  await opened;
  context.announce({ text: "That file is no longer on offer. Use Open.", refused: true });
}

/**
 * Shows an empty board in place of a start position that is about to be replaced.
 * @param {string} text
 * @param {string} words
 */
function showWaiting(text, words) {
  editor.showEarly({ ...site.start, ...site.blank, text });
  part(root, "frame").inert = true;
  setText(part(root, "verdict"), words);
}

/** @param {boolean} isKept */
function showWhetherKept(isKept) {
  setAttribute(byId("not-kept"), "hidden", isKept ? "" : null);
  return undefined;
}

/** @param {string} escaped */
function readable(escaped) {
  try {
    return decodeURIComponent(escaped);
  } catch {
    return escaped;
  }
}

/** @param {View} view */
function showNotebookLines({ feen, error }) {
  const position = error ? "" : `\nposition = feen.parse("${feen}")\nposition`;
  /** @param {string} requirement */
  const lines = (requirement) =>
    `import micropip\nawait micropip.install("${requirement}")\nimport feen${position}`;
  setText(byId("notebook-code"), lines(new URL(site.wheel, location.href).href));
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

// The list of earlier work.

import { create, find } from "./view/dom.js";

/** @import { openStorage, Work } from "./storage.js" */

/**
 * @param {ReturnType<typeof openStorage>} storage
 * @param {(work: Work) => void} resume
 */
export function listenForRecent(storage, resume) {
  const dialog = find(document, "#recent", HTMLDialogElement);
  const note = find(dialog, "p", HTMLElement);

  /** @param {Work} work */
  function row(work) {
    const when = new Date(work.time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const words = [create("b", {}, work.title), create("small", {}, when), create("code", {}, work.feen)];
    const open = create("button", { type: "button" }, ...words);
    const forget = create(
      "button",
      { type: "button", class: "quiet", "aria-label": `Forget ${work.title}` },
      "Forget",
    );
    open.addEventListener("click", () => {
      dialog.close();
      resume(work);
    });
    forget.addEventListener("click", () => storage.forget(work.id).then(show));
    return create("li", {}, open, forget);
  }

  async function show() {
    const works = await storage.recent().catch(() => null);
    const kept = works?.length ? "Your last 30 pieces of work, kept in this browser only." : "Nothing yet.";
    note.textContent = works ? kept : "This browser does not let the page keep work.";
    find(dialog, "ul", HTMLElement).replaceChildren(...(works ?? []).map(row));
    if (!dialog.open) dialog.showModal();
  }

  find(document, "#show-recent", HTMLElement).addEventListener("click", show);
}

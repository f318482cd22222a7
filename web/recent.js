// The list of earlier work.

import { create, find } from "./view/dom.js";

/** @import { openStorage, Work } from "./storage.js" */

const USUALLY_ENOUGH = 30;

/**
 * @param {ReturnType<typeof openStorage>} storage
 * @param {(work: Work) => void} resume
 */
export function listenForRecent(storage, resume) {
  const dialog = find(document, "#recent", HTMLDialogElement);
  const forgetOlder = find(dialog, "#forget-older", HTMLElement);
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
    forget.addEventListener("click", () => storage.forget([work.id]).then(show));
    return create("li", {}, open, forget);
  }

  async function show() {
    const works = await storage.recent().catch(() => null);
    const kept = works?.length
      ? "Your work, kept in this browser only, until you forget it."
      : "Nothing yet.";
    note.textContent = works ? kept : "This browser does not let the page keep work.";
    find(dialog, "ul", HTMLElement).replaceChildren(...(works ?? []).map(row));
    const older = (works ?? []).slice(USUALLY_ENOUGH).map(({ id }) => id);
    forgetOlder.hidden = !older.length;
    forgetOlder.textContent = `Forget all but the last ${USUALLY_ENOUGH}`;
    forgetOlder.onclick = () => {
      if (confirm(`Forget ${older.length} older pieces of work? This cannot be undone.`))
        void storage.forget(older).then(show);
    };
    if (!dialog.open) dialog.showModal();
  }

  find(document, "#show-recent", HTMLElement).addEventListener("click", show);
}

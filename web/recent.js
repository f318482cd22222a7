// The list of earlier work.

import { create, find } from "./view/dom.js";

/** @import { openStorage, Work } from "./storage.js" */

const USUALLY_ENOUGH = 30;
const NOT_LASTING =
  ". The browser has not promised to keep it, and may clear it when space is short or after a time away, so save what matters.";

/**
 * @param {ReturnType<typeof openStorage>} storage
 * @param {(work: Work) => void} resume
 */
export function listenForRecent(storage, resume) {
  const dialog = find(document, "#recent", HTMLDialogElement);
  const forgetOlder = find(dialog, "#forget-older", HTMLElement);
  const note = find(dialog, "p", HTMLElement);
  const undo = find(dialog, "#undo-forget", HTMLElement);
  /** @type {{ words: string, putBack: () => Promise<void> }[]} */
  const forgotten = [];

  /** @param {Work} work */
  function row(work) {
    const when = new Date(work.time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });
    const words = [create("b", {}, work.title), create("small", {}, when), create("code", {}, work.feen)];
    if (work.detail) words.splice(2, 0, create("span", {}, work.detail));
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
    forget.addEventListener("click", () => forgetAll([work]));
    return create("li", {}, open, forget);
  }

  /** @param {Work[]} works */
  async function forgetAll(works) {
    const words = works.length > 1 ? `${works.length} pieces of work` : works[0].title;
    forgotten.push({ words, putBack: await storage.forget(works) });
    await show();
    undo.focus();
  }

  async function show() {
    const works = await storage.recent().catch(() => null);
    const kept = works?.length
      ? `Your work, kept in this browser only${(await storage.isLasting()) ? ", until you forget it." : NOT_LASTING}`
      : "Nothing yet.";
    note.textContent = works ? kept : "This browser does not let the page keep work.";
    find(dialog, "ul", HTMLElement).replaceChildren(...(works ?? []).map(row));
    const older = (works ?? []).slice(USUALLY_ENOUGH);
    forgetOlder.hidden = !older.length;
    forgetOlder.textContent = `Forget all but the last ${USUALLY_ENOUGH}`;
    forgetOlder.onclick = () => forgetAll(older);
    undo.hidden = !forgotten.length;
    undo.textContent = `Undo: bring back ${forgotten.at(-1)?.words}`;
    if (!dialog.open) dialog.showModal();
  }

  undo.addEventListener("click", async () => {
    await forgotten.pop()?.putBack();
    await show();
    if (undo.hidden) find(dialog, "button", HTMLElement).focus();
  });
  find(document, "#show-recent", HTMLElement).addEventListener("click", show);
}

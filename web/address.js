// Keeping work: the position goes in the address, and the rest in the history entry, which needs no storage.

/** @import { View } from "./view/types.js" */

/**
 * @typedef {object} Entry
 * @property {string} hash The address that this entry was saved with.
 * @property {unknown} [saved] Python's saved state.
 * @property {string} [typed] Text that Python has not yet seen.
 */

const INTERVAL_MS = 120; // Browsers refuse a page that rewrites its address too often.

export function createAddress() {
  /** @type {Entry} */
  let entry = history.state?.hash === location.hash ? history.state : { hash: location.hash };
  let timer = 0;
  let unsaved = false;

  function flush() {
    if (!unsaved) return;
    try {
      history.replaceState(entry, "", entry.hash || location.href);
      unsaved = false;
    } catch {
      // Refused for now; the timer tries again.
    }
  }

  function tick() {
    timer = unsaved ? setTimeout(tick, INTERVAL_MS) : 0;
    flush();
  }

  /** @param {Entry} next */
  function keep(next) {
    entry = next;
    unsaved = true;
    if (!timer) tick();
  }

  addEventListener("beforeunload", flush);
  addEventListener("pagehide", flush);
  addEventListener("popstate", () => {
    unsaved = false;
  });

  return {
    opened: entry,
    /** @param {string} typed */
    keepTyped: (typed) => keep({ ...entry, typed }),
    /** A broken link stays in the address until something is edited. @param {View} view */
    keepView: (view) =>
      keep({ hash: view.error && !view.canUndo ? location.hash : `#${view.link}`, saved: view.saved }),
  };
}

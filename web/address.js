// The position goes in the address, and the rest in the history entry, which needs no storage.

/** @import { Handle } from "./storage.js" */
/** @import { Action, View } from "./view/model.js" */

/**
 * @typedef {object} Entry
 * @property {string} hash The address that this entry was saved with.
 * @property {unknown} [saved] Python's saved state.
 * @property {Handle} [handle] The stored work that it continues.
 * @property {[number, Handle][]} [handles] The stored work of each piece of work that undo can reach.
 * @property {boolean} [isUnwritten] Whether the stored work lags behind this.
 * @property {Action[]} [unanswered] What was done after this was saved.
 * @property {string} [typed] Text that Python has not yet seen.
 * @property {"feen" | "own"} [box] Where that was typed.
 */

// Safari refuses more than 100 rewrites of the address in 10 seconds. A burst is saved at once, since a
// reload does not wait; after that, saves are spaced out.
const BURST = 45;
const BURST_MS = 10_000;
const SPACING_MS = 200;

const LAST_MOMENT = `feen ${location.pathname}`;

/** A reload takes the history entry as it was before the page heard of it. @returns {Entry | undefined} */
function lastMoment() {
  try {
    const kept = sessionStorage.getItem(LAST_MOMENT);
    sessionStorage.removeItem(LAST_MOMENT);
    const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (
      performance.getEntriesByType("navigation")
    );
    return kept && navigation?.type === "reload" ? JSON.parse(kept) : undefined;
  } catch {
    return undefined;
  }
}

export function createAddress() {
  /** @type {Entry} */
  let entry =
    lastMoment() ?? (history.state?.hash === location.hash ? history.state : { hash: location.hash });
  /** @type {number[]} */
  let recent = [];
  let timer = 0;
  let isLeft = false;
  // The entry lags behind an address that was edited or gone back to.
  let shown = location.hash;

  function save() {
    timer = 0;
    try {
      history.replaceState(
        entry,
        "",
        location.pathname + location.search.replace(/^\?open=.*/, "") + entry.hash,
      );
      shown = location.hash;
    } catch {
      timer = setTimeout(save, BURST_MS);
    }
  }

  /** @param {Entry} next */
  function keep(next) {
    entry = next;
    recent = recent.filter((time) => time > performance.now() - BURST_MS);
    if (timer || isLeft) return;
    if (recent.length < BURST) {
      recent.push(performance.now());
      save();
    } else {
      timer = setTimeout(save, SPACING_MS);
    }
  }

  // A save that is still waiting belongs to the entry that was just left.
  addEventListener("popstate", () => {
    clearTimeout(timer);
    timer = 0;
    isLeft = location.hash.length > 1 && location.hash !== shown;
    shown = location.hash;
  });
  addEventListener("beforeunload", () => timer && save());

  return {
    opened: entry,
    /** Says that the editor has caught up with the address. */
    arrive() {
      isLeft = false;
    },
    /** @type {(typed: string, box: "feen" | "own") => void} */
    keepTyped: (typed, box) => keep({ ...entry, typed, box }),
    /**
     * A broken link stays in the address until something is edited.
     * @type {(view: View, kept: Omit<Entry, "hash">) => void}
     */
    keepView: (view, kept) =>
      keep({ hash: view.error && !view.canUndo ? location.hash : `#${view.link}`, ...kept }),
    /** As the page goes. @param {Action[]} unanswered */
    keepLastMoment(unanswered) {
      try {
        sessionStorage.setItem(LAST_MOMENT, JSON.stringify({ ...entry, unanswered }));
      } catch {
        // Storage is blocked or full, and the history entry has all but the last moment.
      }
    },
  };
}

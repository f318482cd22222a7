// Sends actions to Python one at a time, and lets only answers that are still true be shown.

/** @import { Action, View } from "./model.js" */

/** @typedef {{ action: Action, waiting: ((view: View) => void)[] }} Queued */

let groups = 0;

/** Actions that share a group are one step of undo. */
export function newGroup() {
  // Two views of one widget share a history, so their groups must differ too.
  groups = Math.max(groups + 1, Date.now());
  return groups;
}

/**
 * @param {(action: Action) => Promise<View>} call
 * @param {{ show: (view: View) => void, busy: (busy: boolean) => void, fail: (error: unknown) => void }} on
 */
export function createSession(call, on) {
  /** @type {Queued[]} */
  const queue = [];
  let running = false;

  async function run() {
    running = true;
    on.busy(true);
    for (let next = queue.shift(); next; next = queue.shift()) {
      try {
        const view = await call(next.action);
        if (!queue.some(({ action }) => action.type === "text")) on.show(view);
        for (const resolve of next.waiting) resolve(view);
      } catch (error) {
        on.fail(error);
      }
    }
    running = false;
    on.busy(false);
  }

  /**
   * @param {Action} action
   * @returns {Promise<View>}
   */
  function send(action) {
    return new Promise((resolve) => {
      const last = queue.at(-1);
      if (action.type === "text" && last?.action.type === "text" && action.group === last.action.group) {
        last.action = action;
        last.waiting.push(resolve);
      } else {
        queue.push({ action, waiting: [resolve] });
      }
      if (!running) void run();
    });
  }

  return { send, isRunning: () => running };
}

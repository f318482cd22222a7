// Sends requests to Python one at a time, and lets only views that are still true be shown.

/** @import { Action, Answer, Query, View } from "./model.js" */
/** @typedef {(request: Action | Query) => Promise<Partial<View> | Answer>} Call A view may have only what changed. */
/** @typedef {{ request: Action | Query, waiting: ((response: View & Answer) => void)[] }} Queued */

let groups = 0;

/** Actions that share a group are one step of undo. */
export function newGroup() {
  // Two views of one widget share a history, so their groups must differ too.
  groups = Math.max(groups + 1, Date.now());
  return groups;
}

/** @param {Action | Query | undefined} request */
function isText(request) {
  return request !== undefined && "type" in request && request.type === "text";
}

/** Whether the person asked for this, and so may be waiting for it. @param {Action | Query} request */
function isForeground(request) {
  return "ask" in request ? !["explain", "rows"].includes(request.ask) : request.type !== "go_on";
}

/**
 * @param {Call} call
 * @param {View} view
 * @param {object} on
 * @param {(view: View, action: Action) => void} on.view Every view, in order.
 * @param {(view: View, action: Action) => void} on.show
 * @param {(busy: boolean) => void} on.busy
 * @param {(error: unknown) => void} on.fail
 */
export function createSession(call, view, on) {
  /** @type {Queued[]} */
  const queue = [];
  /** @type {Queued | undefined} */
  let running;
  /** @type {Promise<unknown>} */
  let lastAction = Promise.resolve();

  /** @param {Queued} queued */
  async function carryOut({ request, waiting }) {
    let response = await call(request);
    if ("type" in request) {
      response = view = { ...view, ...response };
      on.view(view, request);
      if (!queue.some((later) => isText(later.request))) on.show(view, request);
    }
    for (const resolve of waiting) resolve(/** @type {View & Answer} */ (response));
  }

  async function run() {
    for (running = queue.shift(); running; running = queue.shift()) {
      await carryOut(running).catch(on.fail);
      on.busy(queue.some(({ request }) => isForeground(request)));
    }
  }

  /**
   * @param {Action | Query} request
   * @returns {Promise<View & Answer>}
   */
  function send(request) {
    /** @type {Promise<View & Answer>} */
    const answered = new Promise((resolve) => {
      const last = queue.at(-1);
      const groupOf = (/** @type {Action | Query} */ each) => ("group" in each ? each.group : undefined);
      if (last && isText(request) && isText(last.request) && groupOf(request) === groupOf(last.request)) {
        last.request = request;
        last.waiting.push(resolve);
      } else {
        queue.push({ request, waiting: [resolve] });
      }
      if (isForeground(request)) on.busy(true);
      if (!running) void run();
    });
    if ("type" in request) lastAction = answered;
    return answered;
  }

  return {
    send,
    settled: () => lastAction.then(() => view),
    isRunning: () => running !== undefined,
    /** The actions that no view has shown yet. */
    unanswered: () =>
      [...(running ? [running] : []), ...queue].flatMap(({ request }) =>
        "type" in request ? [request] : [],
      ),
    /** @param {View} pushed */
    replaceView: (pushed) => {
      view = pushed;
    },
  };
}

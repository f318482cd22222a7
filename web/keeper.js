// Follows the editor's views, and keeps the work: with its undo steps for a reload, and without for another day.

import { newHandle } from "./storage.js";

/** @import { Entry } from "./address.js" */
/** @import { Content, Handle, openStorage } from "./storage.js" */
/** @import { Action, File, View } from "./view/model.js" */

/** @typedef {Pick<Entry, "handle" | "handles" | "isUnwritten">} Resumed */

/**
 * A list has one file, with any others behind it.
 * @param {File | undefined} earlier
 * @param {File} added
 * @returns {File}
 */
function joined(earlier, added) {
  const { more = [], ...first } = added;
  return earlier ? { ...earlier, more: [...(earlier.more ?? []), first, ...more] } : added;
}

/**
 * @param {ReturnType<typeof openStorage>} storage
 * @param {(view: View, kept: Omit<Entry, "hash">) => void} keepForReload
 * @param {(isKept: boolean) => void} report
 */
export function createKeeper(storage, keepForReload, report) {
  /** Each view brings only the current step. @type {unknown[]} */
  let steps = [];
  let oldest = 0;
  /** The handle of each piece of work that undo could go back to. @type {Map<number, Handle>} */
  const handles = new Map();
  /** @type {Map<string, File>} */
  const files = new Map();
  /** @type {Map<Handle, Content>} */
  const unwritten = new Map();
  /** @type {WeakMap<Handle, Content>} */
  const beforeUndo = new WeakMap();
  /** @type {{ view: View, saved: unknown, handle: Handle } | undefined} */
  let latest;
  /** @type {Resumed | undefined} */
  let resumed;
  /** @type {Resumed | undefined} */
  let waiting;
  let isWriting = false;
  let timer = 0;

  async function write() {
    if (isWriting) return;
    isWriting = true;
    for (const [handle, content] of unwritten) {
      unwritten.delete(handle);
      const isKept = await storage.keep(handle, content, files.get(content.file ?? "")).then(
        () => true,
        () => false,
      );
      report(isKept);
    }
    isWriting = false;
    keepLatest();
  }

  function keepLatest() {
    if (!latest) return;
    const { view, saved, handle } = latest;
    keepForReload(view, {
      saved,
      handle,
      handles: [...handles],
      isUnwritten: isWriting || unwritten.size > 0,
    });
  }

  function flush() {
    clearTimeout(timer);
    timer = 0;
    keepLatest();
    if (unwritten.size) void write();
  }

  /** @param {View} view */
  function handleFor({ progress }) {
    // A start position that nobody touched is not worth a place under Recent.
    const spare = latest?.view.progress.isUntouched ? latest.handle : undefined;
    const handle = resumed?.handle ?? handles.get(progress.work) ?? spare ?? newHandle();
    if (latest?.handle === handle) handles.delete(latest.view.progress.work);
    resumed = undefined;
    handles.set(progress.work, handle);
    return handle;
  }

  const hurry = () => timer && flush();
  addEventListener("pagehide", hurry);
  addEventListener("beforeunload", hurry);
  document.addEventListener("visibilitychange", hurry);

  return {
    /** Says which stored work the next `open` action continues. @param {Resumed} from */
    resume({ handle, ...rest }) {
      resumed = handle && { ...rest, handle: { id: handle.id, stamp: handle.stamp } };
    },
    /**
     * @param {View} view
     * @param {Action} action
     */
    follow(view, action) {
      const { first, current, last, step, version, settings, piece, title, detail } = view.progress;
      const file = view.savedList?.file ?? null;
      // Work whose file needs an encoding is not open yet, and nothing else may be written over it.
      if (view.message.encodings) {
        [waiting, resumed] = [resumed, undefined];
        return;
      }
      if (action.type === "open" && action.file?.encoding) resumed ??= waiting;
      waiting = undefined;
      if (action.type === "open" && view.message.refused) {
        // Nor may anything be written over work that could not be opened.
        resumed = undefined;
      } else if (action.type === "open") {
        const given = /** @type {{ steps?: unknown } | undefined} */ (action.saved)?.steps;
        [steps, oldest, latest] = [Array.isArray(given) ? given : [], 0, undefined];
        handles.clear();
        // A list comes back without the steps that led to it, and its numbers may then be given again.
        for (const [work, handle] of (!view.list && resumed?.handles) || []) {
          if (steps.some((each) => /** @type {{ work?: number }} */ (each)?.work === work))
            handles.set(work, handle);
        }
      }
      if (file && "file" in action && action.file && !view.message.refused) {
        const earlier = "add" in action && action.add ? latest?.view.savedList?.file : null;
        if (file !== earlier) files.set(file, joined(files.get(earlier ?? ""), action.file));
      }
      const isSame = view.progress === latest?.view.progress;
      if (isSame && view.savedList === latest?.view.savedList) return;
      steps = steps.slice(first - oldest, last - oldest + 1);
      oldest = first;
      steps[current - first] = step;
      const state = { version, settings, piece, list: view.savedList };
      const isOnlyLooking = action.type === "open" && (resumed ? !resumed.isUnwritten : !action.fragment);
      const [left, handle] = [latest?.handle, handleFor(view)];
      latest = { view, handle, saved: { ...state, steps, current: current - first } };
      const content = {
        title,
        detail,
        feen: view.feen,
        file,
        saved: { ...state, steps: [step], current: 0 },
      };
      const isUndoing = action.type === "undo" || action.type === "redo";
      if (!isUndoing || !beforeUndo.has(handle)) beforeUndo.set(handle, content);
      // To undo all the way out of a piece of work is to go back to another, and deletes nothing.
      const whole = left && left !== handle && action.type === "undo" && beforeUndo.get(left);
      if (whole) unwritten.set(left, whole);
      if (!isOnlyLooking) {
        // The open work is written last, which makes it the newest under Recent.
        unwritten.delete(handle);
        unwritten.set(handle, content);
      }
      // An edit waits until the screen has been painted. Opened work needs its address at once, for Back.
      if (action.type === "open") flush();
      else timer ||= setTimeout(flush, 30);
    },
  };
}

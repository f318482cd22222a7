// Mouse, pen and touch: click, double-click, drag and sweep.

import { create, part, showFace, treeOf } from "./dom.js";
import { choose, ERASER, PEN, paint, placeOf, select, tokenAt } from "./gestures.js";
import { play } from "./playing.js";
import { newGroup } from "./session.js";

/** @import { Context } from "./types.js" */
/** @import { Place } from "./model.js" */
/** @typedef {{ x: number, y: number }} Point */
/** @typedef {{ move: (to: Point) => void, end: (at: Point | null) => void }} Stroke */

const DRAG_DISTANCE = 6;
const SWEEP_STEP = 8;
const DOUBLE_CLICK_MS = 400;

/** @param {Context} context */
export function listenToPointer(context) {
  const { root } = context;
  let stroked = false;
  let lastClick = { square: -1, time: 0, group: 0 };

  root.addEventListener("pointerdown", (down) => {
    stroked = false;
    const place = placeOf(down.target);
    if (!place || !down.isPrimary || !(down.target instanceof HTMLElement)) return;
    const source = down.target;
    const from = place.square;
    const draws = from !== undefined && (down.button === 2 || (down.button === 0 && context.brush === PEN));
    if (down.button !== 0 && !draws) return;
    const sweeps = place.square !== undefined && context.brush !== null;
    if (!draws && !sweeps && !tokenAt(context, place)) return;

    /** @type {Stroke | undefined} */
    let stroke = draws && down.button === 2 ? arrow(context, from) : undefined;
    const listening = new AbortController();
    /** @param {PointerEvent} event */
    const follow = (event) => {
      if (event.pointerId !== down.pointerId) return;
      if (event.type !== "pointermove") {
        listening.abort();
        stroke?.end(event.type === "pointerup" ? event : null);
      } else if (stroke || Math.hypot(event.x - down.x, event.y - down.y) > DRAG_DISTANCE) {
        if (draws) stroke ??= arrow(context, from);
        else stroke ??= sweeps ? sweep(context, down) : drag(context, place, source);
        stroked = true;
        stroke.move(event);
      }
    };
    for (const type of /** @type {const} */ (["pointermove", "pointerup", "pointercancel"])) {
      addEventListener(type, follow, { capture: true, signal: listening.signal });
    }
  });

  part(root, "grid").addEventListener("contextmenu", (event) => event.preventDefault());
  root.addEventListener("click", (event) => {
    const place = placeOf(event.target);
    // A click with no pointer behind it comes from the keyboard.
    if (!place || (stroked && event.detail)) return;
    // Timed here, since not every browser reports a double tap.
    const isDouble = place.square === lastClick.square && event.timeStamp - lastClick.time < DOUBLE_CLICK_MS;
    const promotes = !context.view.playing && context.brush !== ERASER && context.brush !== PEN;
    if (isDouble && place.square !== undefined && promotes) {
      if (context.brush) paint(context, place, { group: lastClick.group });
      if (context.brush || tokenAt(context, place)) {
        select(context, null);
        void context.send({ type: "promote", square: place.square, group: lastClick.group });
      }
      lastClick.square = -1;
    } else {
      lastClick = { square: place.square ?? -1, time: event.timeStamp, group: newGroup() };
      choose(context, place, lastClick.group);
    }
  });
}

/**
 * @param {Context} context
 * @param {Point} point
 */
function elementAt({ root }, { x, y }) {
  const element = treeOf(root).elementFromPoint(x, y);
  return root.contains(element) ? element : null;
}

/**
 * @param {Context} context
 * @param {Point} start
 * @returns {Stroke}
 */
function sweep(context, start) {
  const group = newGroup();
  const painted = new Set();
  let last = start;
  return {
    move(to) {
      // A fast hand skips squares between two events.
      const steps = Math.ceil(Math.hypot(to.x - last.x, to.y - last.y) / SWEEP_STEP) || 1;
      for (let step = 0; step <= steps; step++) {
        const point = {
          x: last.x + ((to.x - last.x) * step) / steps,
          y: last.y + ((to.y - last.y) * step) / steps,
        };
        const square = placeOf(elementAt(context, point))?.square;
        if (square !== undefined && !painted.has(square)) paint(context, { square }, { group });
        painted.add(square);
      }
      last = to;
    },
    end() {},
  };
}

/**
 * @param {Context} context
 * @param {Place} from
 * @param {HTMLElement} source
 * @returns {Stroke}
 */
function drag(context, from, source) {
  const { root } = context;
  const size = Math.max(44, source.offsetWidth);
  const ghost = root.appendChild(create("div", { class: "ghost" }));
  showFace(ghost, context.view.pieces[tokenAt(context, from) ?? ""]?.face ?? "");
  ghost.style.width = ghost.style.height = `${size}px`;
  source.classList.add("lifted");
  if (context.view.playing) select(context, from);
  /** @type {Element | null | undefined} */
  let target;
  return {
    move(to) {
      const { left, top, width } = root.getBoundingClientRect();
      // Kept within the editor, where it cannot make the page scroll sideways.
      const x = Math.min(to.x - left - size / 2, width - size);
      ghost.style.translate = `${x}px ${to.y - top - size / 2}px`;
      target?.classList.remove("target");
      target = elementAt(context, to)?.closest("[data-square], [data-hand]");
      target?.classList.add("target");
    },
    end(at) {
      ghost.remove();
      target?.classList.remove("target");
      const settle = () => source.classList.remove("lifted");
      const to = placeOf(target ?? null)?.square;
      if (!at || (context.view.playing && (to === undefined || to === from.square))) return settle();
      if (context.view.playing && to !== undefined) return void play(context, from, to).then(settle);
      select(context, null);
      void context.send({ type: "move", from, to: placeOf(target ?? null) ?? undefined }).then(settle);
    },
  };
}

/**
 * @param {Context} context
 * @param {number} from
 * @returns {Stroke}
 */
function arrow(context, from) {
  const squareAt = (/** @type {Point} */ point) => placeOf(elementAt(context, point))?.square;
  /** @param {number[]} squares */
  function light(squares) {
    context.lit = { squares, hand: null };
    context.redraw();
  }
  return {
    move: (to) => light([from, squareAt(to) ?? from]),
    end(at) {
      const to = at ? squareAt(at) : undefined;
      context.selected = null;
      light([]);
      if (to !== undefined) void context.send({ type: "arrow", from, to });
    },
  };
}

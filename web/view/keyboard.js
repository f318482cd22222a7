// The keys. Those that are handled go no further, so a notebook around the editor does not act on them too.

import { isOrdinaryField, part } from "./dom.js";
import { sizesOf, spotOf, squareAt } from "./geometry.js";
import { choose, chooseBrush, placeOf, usePen } from "./gestures.js";
import { stepMove } from "./moves.js";
import { newGroup } from "./session.js";

/** @import { Context } from "./types.js" */
/** @import { Action, Place } from "./model.js" */

const DIGITS_MS = 1000;
/** @type {Record<string, [layers: number, rows: number, columns: number] | undefined>} */
const STEPS = {
  ArrowLeft: [0, 0, -1],
  ArrowRight: [0, 0, 1],
  ArrowUp: [0, -1, 0],
  ArrowDown: [0, 1, 0],
  Home: [0, 0, -Infinity],
  End: [0, 0, Infinity],
  PageUp: [1, 0, 0],
  PageDown: [-1, 0, 0],
};
/** @type {Record<string, Extract<Action, { type: "walk" }>["to"] | undefined>} */
const WALKS = {
  ArrowLeft: "back",
  ArrowRight: "on",
  ArrowUp: "above",
  ArrowDown: "below",
  Home: "start",
  End: "end",
};

/**
 * @param {Context} context
 * @param {GlobalEventHandlers} scope Where keys are heard: the whole page, or only a widget.
 * @param {(square: number) => void} focusSquare
 */
export function listenToKeys(context, scope, focusSquare) {
  const help = part(context.root, "keys", HTMLDialogElement);
  part(context.root, "help").addEventListener("click", () => help.showModal());

  // The board and the radio buttons keep their arrow keys only for someone who came to them by keyboard.
  let isPointing = false;
  /** @type {EventTarget | null} */
  let pressed = null;
  context.root.addEventListener("pointerdown", ({ target }) => {
    isPointing = true;
    pressed = target instanceof Element ? target.closest("label, [data-square], button") : null;
  });
  context.root.addEventListener("focusin", ({ target }) => {
    isPointing = pressed instanceof Node && target instanceof Node && pressed.contains(target);
  });
  context.root.addEventListener("keydown", ({ key }) => {
    if (key === "Tab") pressed = null;
  });

  /** @param {EventTarget | null} target */
  function needsArrows(target) {
    if (!(target instanceof Element)) return false;
    return target.matches("select") || (!isPointing && target.matches("[data-square], input"));
  }

  /** @param {Action} action */
  function send(action) {
    void context.send(action);
    return true;
  }

  /**
   * @param {string} key
   * @param {number} square
   */
  function onSquare(key, square) {
    const stride = STEPS[key];
    if (stride) {
      const { board } = context.view;
      const { layers, rows, columns } = sizesOf(board);
      const { layer, row, column } = spotOf(board, square);
      const within = (/** @type {number} */ at, /** @type {number} */ size) =>
        Math.max(0, Math.min(size - 1, at));
      focusSquare(
        squareAt(board, {
          layer: within(layer + stride[0], layers),
          row: within(row + stride[1], rows),
          column: within(column + stride[2], columns),
        }),
      );
      return true;
    }
    if (key === "Enter" || key === " ") {
      choose(context, { square });
      return true;
    }
    if (key === "=") {
      usePen(context, square);
      return true;
    }
    if (context.view.playing) {
      // The key then goes to the box.
      if (/^\w$/.test(key)) part(context.root, "typed-move").focus();
      return false;
    }
    if (/^[A-Za-z]$/.test(key)) return send({ type: "letter", square, letter: key });
    return (
      (key === "+" || key === "-" || key === "^" || key === "'") && send({ type: "mark", square, mark: key })
    );
  }

  /**
   * @param {string} key
   * @param {Place} place
   */
  function onPlace(key, place) {
    if (context.view.playing) return place.square !== undefined && onSquare(key, place.square);
    const held = Boolean(place.hand && place.piece);
    if (key === "Delete" || key === "Backspace" || (held && key === "-")) {
      return (held || place.square !== undefined) && send({ type: "move", from: place });
    }
    if (held && key === "+") return send({ type: "move", from: { piece: place.piece }, to: place });
    return place.square !== undefined && onSquare(key, place.square);
  }

  let count = { of: "", digits: "", time: 0, group: 0 };

  /** Digits that follow one another closely are one number. @param {Place} place @param {string} digit */
  function typeCount({ hand = "first", piece = "" }, digit) {
    const [of, time] = [hand + piece, performance.now()];
    const goesOn = of === count.of && time - count.time < DIGITS_MS;
    count = goesOn
      ? { ...count, digits: count.digits + digit, time }
      : { of, digits: digit, time, group: newGroup() };
    return send({ type: "count", hand, piece, count: Number(count.digits), group: count.group });
  }

  /** @param {KeyboardEvent} event */
  function handle(event) {
    const { key, target } = event;
    if (target instanceof Element && target.closest("dialog")) return false;
    // Ctrl with Alt is how AltGr arrives, and it types characters.
    if ((event.ctrlKey || event.metaKey) && !event.altKey) {
      const letter = key.toLowerCase();
      const redo = (letter === "z" && event.shiftKey) || letter === "y";
      return (redo || letter === "z") && !isOrdinaryField(target) && send({ type: redo ? "redo" : "undo" });
    }
    const isField = target instanceof HTMLTextAreaElement || isOrdinaryField(target);
    if (isField || (event.altKey && key.length > 1)) return false;
    const { list, playing, plies, message } = context.view;
    if (list && (key === "[" || key === "]")) return send({ type: "choose", by: key === "[" ? -1 : 1 });
    if ((playing || plies) && (key === "," || key === ".")) {
      stepMove(context, key === "," ? -1 : 1);
      return true;
    }
    const to = WALKS[key];
    if (to && playing && !needsArrows(target)) return send({ type: "walk", to });
    if (key === "Escape" && message.options.length) return send({ type: "view" });
    if (key === "Enter" && event.shiftKey) return false;
    if (key === "?") {
      help.showModal();
      return true;
    }
    if (key === "Escape" && (context.brush !== null || context.selected)) {
      chooseBrush(context, null);
      return true;
    }
    const place = placeOf(target);
    const held = [place, context.selected].find((each) => each?.hand && each.piece);
    if (held && !playing && /^\d$/.test(key)) return typeCount(held, key);
    return place !== null && onPlace(key, place);
  }

  scope.addEventListener("keydown", (event) => {
    if (handle(event)) {
      event.preventDefault();
      event.stopPropagation();
    }
  });
}

// Ties the FEEN to the board: the caret lights a square, and pointing at a square marks its text.

import { create, hasFocus, part, watch } from "./dom.js";
import { placeOf } from "./gestures.js";

/** @import { Explanation, Query } from "./model.js" */
/** @import { Context } from "./types.js" */

const INVITATION = "Click in the FEEN to see what each part means.";
// While someone types, the board comes first.
const TYPING_PAUSE_MS = 120;

/**
 * @param {Context} context
 * @param {(start: number, end: number) => void} highlight
 */
export function createTeaching(context, highlight) {
  const field = part(context.root, "feen-text", HTMLTextAreaElement);
  const grid = part(context.root, "grid");
  const lesson = part(context.root, "lesson");
  /** @type {number | undefined} */
  let pointed;
  let asked = 0;
  let timer = 0;

  /** @param {Explanation | null | undefined} part @param {boolean} lights */
  function show(part, lights) {
    highlight(part?.start ?? 0, part?.end ?? 0);
    lesson.replaceChildren(...(part ? [create("code", {}, part.token), ` ${part.words}`] : [INVITATION]));
    const lit = part && lights ? part : { squares: [], hand: null };
    if (lit.squares.length || lit.hand || context.lit.squares.length || context.lit.hand) {
      context.lit = lit;
      context.redraw();
    }
  }

  async function update() {
    const turn = ++asked;
    if (pointed === undefined && !hasFocus(field)) return show(null, false);
    /** @type {Query} */
    const query =
      pointed === undefined
        ? { ask: "explain", offset: field.selectionEnd }
        : { ask: "explain", square: pointed };
    const { explanation } = await context.ask(query);
    if (turn === asked) show(explanation, pointed === undefined);
  }

  /** @param {number} delay */
  function updateAfter(delay) {
    asked++;
    clearTimeout(timer);
    timer = setTimeout(update, delay);
  }

  /** @param {EventTarget | null} target */
  function point(target) {
    const square = placeOf(target)?.square;
    if (square === pointed) return;
    pointed = square;
    updateAfter(20);
  }

  for (const type of ["focus", "blur", "click", "keyup"]) {
    field.addEventListener(type, () => {
      pointed = undefined;
      updateAfter(type === "keyup" ? TYPING_PAUSE_MS : 0);
    });
  }
  for (const type of ["pointerover", "focusin"]) grid.addEventListener(type, ({ target }) => point(target));
  for (const type of ["pointerleave", "focusout"]) grid.addEventListener(type, () => point(null));
  lesson.textContent = INVITATION;
  return watch(context, ["text"], () => updateAfter(TYPING_PAUSE_MS));
}

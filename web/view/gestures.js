// What choosing a place does, whether by click, tap or Enter.

import { part } from "./dom.js";
import { chooseInPlay } from "./playing.js";

/** @import { Context } from "./types.js" */
/** @import { Action, Place } from "./model.js" */

// The brushes that are no piece.
export const ERASER = "eraser";
export const PEN = "pen";

/**
 * The square, hand or palette piece that an element stands for.
 * @param {EventTarget | null} target
 * @returns {Place | null}
 */
export function placeOf(target) {
  if (!(target instanceof Element)) return null;
  const square = target.closest("[data-square]")?.getAttribute("data-square");
  if (square) return { square: Number(square) };
  const hand = /** @type {Place["hand"]} */ (
    target.closest("[data-hand]")?.getAttribute("data-hand") ?? undefined
  );
  const piece = target.closest("[data-piece]")?.getAttribute("data-piece") ?? undefined;
  return hand || piece ? { hand, piece } : null;
}

/**
 * @param {Context} context
 * @param {Place} place
 */
export function tokenAt(context, place) {
  if (place.square !== undefined) return context.view.squares[place.square];
  const held = context.view.sides.find(({ side }) => side === place.hand)?.hand;
  return held?.some(([token, count]) => token === place.piece && !count) ? undefined : place.piece;
}

/**
 * @param {Context} context
 * @param {string | null} brush
 */
export function chooseBrush(context, brush) {
  context.brush = brush;
  context.selected = null;
  context.redraw();
}

/**
 * @param {Context} context
 * @param {Place | null} place
 */
export function select(context, place) {
  context.selected = place;
  context.redraw();
}

/**
 * Applies the brush or the eraser to a place.
 * @param {Context} context
 * @param {Place} place
 * @param {{ group?: number, toggle?: boolean }} options
 */
export function paint(context, place, options) {
  const route =
    context.brush && context.brush !== ERASER
      ? { from: { piece: context.brush }, to: place }
      : { from: place };
  void context.send({ type: "move", ...route, ...options });
}

/**
 * @param {Context} context
 * @param {Place} place
 * @param {number} [group]
 */
export function choose(context, place, group) {
  const { brush, selected, view } = context;
  const token = tokenAt(context, place);
  if (view.playing && brush !== PEN) {
    chooseInPlay(context, place, token, selected !== null && staysPut(context, selected, place));
  } else if (place.square === undefined && !place.hand) {
    chooseBrush(context, brush === token ? null : (token ?? null));
  } else if (brush === PEN) {
    if (place.square !== undefined) usePen(context, place.square);
  } else if (brush) {
    if (brush !== ERASER || token) paint(context, place, { group, toggle: true });
  } else if (selected && !staysPut(context, selected, place)) {
    select(context, null);
    void context.send({ type: "move", from: selected, to: place, group });
  } else if (token) {
    const again = selected !== null && selected.square === place.square && selected.piece === place.piece;
    select(context, again ? null : place);
    context.announce({
      text: again ? "" : `Selected ${view.pieces[token].name}. Choose where it goes.`,
      refused: false,
    });
  } else if (place.hand && place.piece) {
    // An empty slot of a hand.
    void context.send({ type: "move", from: { piece: place.piece }, to: { hand: place.hand } });
  } else if (place.hand) {
    context.announce({ text: "Choose a piece first, or drag one here.", refused: false });
  }
}

/** The label that the pen draws, or "" for arrows. @param {Context} context */
export function penSign({ root }) {
  const { value } = part(root, "pen-sign", HTMLSelectElement);
  return /** @type {Extract<Action, { type: "label" }>["sign"] | ""} */ (value);
}

/**
 * A label takes one square. For an arrow, the first square starts it, and the second ends it. The same square
 * twice is a circle.
 * @param {Context} context
 * @param {number} square
 */
export function usePen(context, square) {
  const sign = context.brush === PEN && penSign(context);
  if (sign) {
    const { value: text } = part(context.root, "pen-text", HTMLInputElement);
    return void context.send({ type: "label", square, sign, text });
  }
  const from = context.brush === PEN ? context.selected?.square : undefined;
  context.brush = PEN;
  select(context, from === undefined ? { square } : null);
  if (from !== undefined) void context.send({ type: "arrow", from, to: square });
  else
    context.announce({
      text: "Choose where the arrow ends, or this square again for a circle.",
      refused: false,
    });
}

/**
 * Choosing a piece of the same side, or of the same hand, changes the selection and moves nothing.
 * @param {Context} context
 * @param {Place} selected
 * @param {Place} place
 */
function staysPut(context, selected, place) {
  if (place.hand) return place.hand === selected.hand;
  const [from, to] = [selected, place].map((each) => context.view.pieces[tokenAt(context, each) ?? ""]?.side);
  return from === to;
}

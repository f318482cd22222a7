// The pieces beside the board: the two hands and the palette.

import { create, fill, find, hasFocus, part, setAttribute, setText, showFace } from "./dom.js";
import { chooseBrush, ERASER, PEN, penSign } from "./gestures.js";

/** @import { PlayerView } from "./model.js" */
/** @import { Context } from "./types.js" */

const MOST_IN_ONE_ROW = 8;

export function createSlot() {
  return create("button", { type: "button", class: "slot" });
}

/**
 * @param {Context} context
 * @param {HTMLElement} slot
 * @param {string} token
 * @param {boolean} pressed
 */
export function showSlot(context, slot, token, pressed, suffix = "") {
  const { name, face, marks } = context.view.pieces[token];
  setAttribute(slot, "data-piece", token);
  setAttribute(slot, "aria-label", name + suffix);
  setAttribute(slot, "title", `${name} (${token})`);
  setAttribute(slot, "aria-pressed", pressed);
  showFace(slot, context.view.settings.marks ? face + marks : face);
}

/** @param {Context} context */
export function createTrays(context) {
  const { root } = context;
  const hands = [part(root, "near-hand"), part(root, "far-hand")];
  /** @type {[HTMLElement, string | null][]} */
  const tools = [
    [part(root, "pointer"), null],
    [part(root, "eraser"), ERASER],
    [part(root, "pen"), PEN],
  ];
  /** @type {unknown[]} */
  let drawn = [];
  part(root, "pen-sign").addEventListener("change", () => {
    part(root, "pen-text").hidden = penSign(context) !== "text";
    chooseBrush(context, PEN);
  });
  for (const [button, brush] of tools) {
    button.addEventListener("click", () => chooseBrush(context, context.brush === brush ? null : brush));
  }

  /**
   * @param {HTMLElement} hand
   * @param {PlayerView} player
   */
  function renderHand(hand, { side, name, hand: held }) {
    const { selected, lit } = context;
    const add = find(hand, ".add", HTMLElement);
    const focused = hasFocus(hand);
    setAttribute(hand, "data-hand", side);
    setAttribute(hand, "aria-label", `${name}'s hand`);
    setAttribute(add, "aria-label", `Add to ${name}'s hand`);
    setAttribute(add, "title", `Add the chosen piece to ${name}'s hand`);
    setText(find(hand, ".holder", HTMLElement), name);
    hand.classList.toggle("lit", lit.hand === side);
    const tray = find(hand, ".held", HTMLElement);
    const wasOn = tray.querySelector(":focus")?.getAttribute("data-piece");
    fill(tray, held, createSlot, (slot, [token, count]) => {
      showSlot(
        context,
        slot,
        token,
        selected?.hand === side && selected.piece === token,
        `, ${count} in hand`,
      );
      setAttribute(slot, "data-count", count === 1 ? null : count);
      // When a kind comes or goes, the piece under the keyboard may have moved.
      if (token === wasOn) slot.focus();
    });
    if (focused && !hasFocus(hand)) add.focus();
  }

  return function render() {
    const { view, brush, selected, lit } = context;
    const { sides, board, hasHands, settings } = view;
    const inputs = [
      sides,
      board,
      hasHands,
      settings,
      brush,
      selected,
      lit.hand,
      view.pieces[sides[0].palette[0]].face,
    ];
    if (inputs.every((each, at) => each === drawn[at])) return;
    drawn = inputs;
    root.classList.toggle("with-hands", hasHands || settings.hands);
    const kinds = Math.max(...sides.map(({ palette }) => palette.length));
    root.classList.toggle("many-pieces", kinds > MOST_IN_ONE_ROW);
    root.style.setProperty("--kinds", String(Math.min(kinds, MOST_IN_ONE_ROW)));
    root.classList.toggle("painting", brush !== null);
    sides.forEach((player, at) => {
      renderHand(hands[board.flipped ? 1 - at : at], player);
      const tray = part(root, `${player.side}-palette`);
      setAttribute(tray, "aria-label", `${player.name}'s pieces`);
      fill(tray, player.palette, createSlot, (slot, token) =>
        showSlot(context, slot, token, brush === token),
      );
    });
    for (const [button, tool] of tools) setAttribute(button, "aria-pressed", brush === tool);
  };
}

// The pieces beside the board: the two hands and the palette.

import { create, fill, find, hasFocus, part, setAttribute, setText, showFace } from "./dom.js";
import { chooseBrush } from "./gestures.js";

/** @import { Context } from "./types.js" */
/** @import { Player } from "./model.js" */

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
  const { name, face } = context.view.pieces[token];
  setAttribute(slot, "data-piece", token);
  setAttribute(slot, "aria-label", name + suffix);
  setAttribute(slot, "title", `${name} (${token})`);
  setAttribute(slot, "aria-pressed", pressed);
  showFace(slot, face);
}

/** @param {Context} context */
export function createTrays(context) {
  const { root } = context;
  const hands = [part(root, "near-hand"), part(root, "far-hand")];
  const pointer = part(root, "pointer");
  const eraser = part(root, "eraser");

  pointer.addEventListener("click", () => chooseBrush(context, null));
  eraser.addEventListener("click", () => chooseBrush(context, context.brush === "" ? null : ""));
  for (const hand of hands) {
    find(hand, "input", HTMLInputElement).addEventListener("change", () => {
      void context.send({ type: "turn", side: hand.dataset.hand === "first" ? "first" : "second" });
    });
  }

  /**
   * @param {HTMLElement} hand
   * @param {Player} player
   */
  function renderHand(hand, { side, name, active, hand: held }) {
    const { selected } = context;
    const add = find(hand, ".add", HTMLElement);
    const turn = find(hand, "input", HTMLInputElement);
    const focused = hasFocus(hand);
    setAttribute(hand, "data-hand", side);
    setAttribute(hand, "aria-label", `${name}'s hand`);
    setAttribute(add, "aria-label", `Add to ${name}'s hand`);
    setAttribute(add, "title", `Add the chosen piece to ${name}'s hand`);
    setAttribute(turn, "aria-label", `${name} to move`);
    setText(find(hand, ".turn span", HTMLElement), active ? `${name} to move` : name);
    turn.checked = active;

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
      setAttribute(slot, "data-count", count > 1 ? count : null);
      // When a kind comes or goes, the piece under the keyboard may have moved.
      if (token === wasOn) slot.focus();
    });
    if (focused && !hasFocus(hand)) add.focus();
  }

  return function render() {
    const { sides, board } = context.view;
    sides.forEach((player, at) => {
      renderHand(hands[board.flipped ? 1 - at : at], player);
      const tray = part(root, `${player.side}-palette`);
      setAttribute(tray, "aria-label", `${player.name}'s pieces`);
      fill(tray, player.palette, createSlot, (slot, token) =>
        showSlot(context, slot, token, context.brush === token),
      );
    });
    setAttribute(pointer, "aria-pressed", context.brush === null);
    setAttribute(eraser, "aria-pressed", context.brush === "");
    root.classList.toggle("painting", context.brush !== null);
  };
}

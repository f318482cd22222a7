// One form with three uses: the selected piece's attributes, a hand's count, or a piece made from scratch.

import { fillMenu, find, markSent, part, setText, setValue } from "./dom.js";
import { nameOf } from "./geometry.js";
import { chooseBrush, tokenAt } from "./gestures.js";
import { createSlot, showSlot } from "./trays.js";

/** @import { Context } from "./types.js" */

/** @param {Context} context */
export function createInspector(context) {
  const form = part(context.root, "inspector");
  const section = form.closest("details");
  const preview = part(form, "preview").appendChild(createSlot());
  const menu = (/** @type {string} */ name) => find(form, `[name=${name}]`, HTMLSelectElement);
  const input = (/** @type {string} */ name) => find(form, `[name=${name}]`, HTMLInputElement);

  form.addEventListener("change", async ({ target }) => {
    if (!(target instanceof HTMLInputElement || target instanceof HTMLSelectElement)) return;
    const { selected } = context;
    const change = { [target.name]: target.type === "checkbox" ? input(target.name).checked : target.value };
    if (selected?.hand && selected.piece) {
      markSent(input("count"));
      await context.send({
        type: "count",
        hand: selected.hand,
        piece: selected.piece,
        count: input("count").valueAsNumber,
      });
    } else if (selected?.square !== undefined) {
      await context.send({ type: "alter", square: selected.square, ...change });
    } else {
      chooseBrush(context, (await context.send({ type: "custom", ...change })).custom);
    }
  });
  // Making a piece already chooses it, so here, unlike in the palette, a click never puts it away.
  preview.addEventListener("click", (event) => {
    event.stopPropagation();
    chooseBrush(context, preview.dataset.piece ?? null);
  });
  part(form, "remove").addEventListener("click", () => {
    if (context.selected) void context.send({ type: "move", from: context.selected });
    preview.focus();
  });

  function render() {
    if (!section?.open) return;
    const { view } = context;
    const selected = context.selected && tokenAt(context, context.selected) ? context.selected : null;
    const token = (selected && tokenAt(context, selected)) ?? view.custom;
    const piece = view.pieces[token];
    const holder = view.sides.find(({ side }) => side === selected?.hand);
    const square = selected?.square;
    const where = holder
      ? `in ${holder.name}'s hand`
      : square === undefined
        ? ""
        : `on ${nameOf(view.board, square)}`;
    setText(part(form, "inspector-title"), where ? `Piece ${where}` : "A new piece");
    showSlot(context, preview, token, context.brush === token, ", paint with this");
    part(form, "attributes").hidden = Boolean(holder);
    part(form, "count").hidden = !holder;
    part(form, "remove").hidden = square === undefined;
    setValue(input("count"), holder?.hand.find(([held]) => held === token)?.[1] ?? 0);
    fillMenu(menu("abbr"), view.menus.abbrs, piece.abbr);
    fillMenu(
      menu("side"),
      view.sides.map(({ side, name }) => [side, name]),
      piece.side,
    );
    menu("state").value = piece.state;
    input("terminal").checked = piece.terminal;
    input("derived").checked = piece.derived;
  }

  section?.addEventListener("toggle", render);
  return render;
}

// The controls that act on the whole position.

import { create, fill, fillMenu, find, part, setAttribute, setText } from "./dom.js";
import { chooseBrush } from "./gestures.js";

/** @import { Action, Chess, Context } from "./types.js" */

/** @param {Context} context */
export function createControls(context) {
  const { root } = context;
  const preset = part(root, "preset", HTMLSelectElement);
  const chess960 = part(root, "chess960");
  const size = part(root, "size");
  const enPassant = part(root, "en-passant", HTMLSelectElement);
  const letters = part(root, "letters", HTMLInputElement);
  const keepMarks = part(root, "keep-marks", HTMLInputElement);
  const number = (/** @type {string} */ name) => find(root, `input[name=${name}]`, HTMLInputElement);
  const styleMenu = (/** @type {string} */ side) => part(root, `${side}-style`, HTMLSelectElement);
  let shownFeen = "";
  let presetText = "";

  /**
   * @param {HTMLElement} element
   * @param {"click" | "change" | "submit"} type
   * @param {(event: Event) => Action} action
   */
  function on(element, type, action) {
    element.addEventListener(type, (event) => {
      if (type === "submit") event.preventDefault();
      void context.send(action(event));
    });
  }

  const setUp960 = () => ({ type: "chess960", number: number("number").valueAsNumber });
  const sizes = () =>
    Object.fromEntries(["files", "ranks", "layers"].map((name) => [name, number(name).valueAsNumber]));

  on(part(root, "undo"), "click", () => ({ type: "undo" }));
  on(part(root, "redo"), "click", () => ({ type: "redo" }));
  on(part(root, "flip"), "click", () => ({
    type: "set",
    name: "flipped",
    value: !context.view.settings.flipped,
  }));
  on(part(root, "fill-hand"), "click", () => ({ type: "fill_hand" }));
  on(letters, "change", () => ({ type: "set", name: "letters", value: letters.checked }));
  on(keepMarks, "change", () => ({ type: "set", name: "keep_marks", value: keepMarks.checked }));
  on(enPassant, "change", () => ({ type: "en_passant", target: enPassant.value }));
  on(part(root, "castling"), "change", ({ target }) => {
    const box = /** @type {HTMLInputElement} */ (target);
    return { type: "castling", right: box.value, allowed: box.checked };
  });
  on(size, "submit", (event) => ({
    type: /** @type {SubmitEvent} */ (event).submitter?.getAttribute("value") ?? "resize",
    ...sizes(),
  }));
  on(chess960, "submit", setUp960);
  on(part(root, "random"), "click", () => {
    number("number").valueAsNumber = Math.floor(Math.random() * (Number(number("number").max) + 1));
    return setUp960();
  });
  for (const side of ["first", "second"]) {
    on(styleMenu(side), "change", () => ({ type: "style", side, abbr: styleMenu(side).value }));
  }
  for (const button of root.querySelectorAll("button")) {
    if (button.dataset.transform)
      on(button, "click", () => ({ type: "transform", name: button.dataset.transform }));
  }
  preset.addEventListener("change", async () => {
    const name = preset.value;
    if (!name) return;
    chooseBrush(context, null);
    const special = { chess960: setUp960(), empty: { type: "empty", ...sizes() } }[name];
    presetText = (await context.send(special ?? { type: "preset", name })).text;
    // The menu stays on the choice until the position changes, so that arrow keys can walk through it.
    preset.value = name;
    chess960.hidden = name !== "chess960";
  });

  /** @param {Chess} chess */
  function renderChess({ castling, targets, target }) {
    const make = () => create("label", {}, create("input", { type: "checkbox" }), create("span"));
    fill(part(root, "castling"), castling, make, (label, { right, name, possible, allowed }) => {
      Object.assign(find(label, "input", HTMLInputElement), {
        value: right,
        disabled: !possible,
        checked: allowed,
      });
      setText(find(label, "span", HTMLElement), name);
    });
    fillMenu(
      enPassant,
      targets.map((name) => [name, name === "-" ? "None" : name]),
      target,
    );
  }

  return function render() {
    const { view } = context;
    const { board, menus, settings } = view;
    const [first, ...others] = menus.presets;
    fillMenu(
      preset,
      [["", "Presets…"], first, ["chess960", "Chess960"], ...others, ["empty", "Empty board"]],
      view.text === presetText ? preset.value : "",
    );
    setAttribute(part(root, "undo"), "aria-disabled", !view.canUndo);
    setAttribute(part(root, "redo"), "aria-disabled", !view.canRedo);
    part(root, "flip-layers").hidden = board.layers.length < 2;
    part(root, "chess").hidden = !view.chess;
    part(root, "characters").hidden = !view.characters;
    part(root, "fill-hand").hidden = !view.shogi;
    if (!view.chess) chess960.hidden = true;
    letters.checked = settings.letters;
    keepMarks.checked = settings.keep_marks;
    if (view.chess) renderChess(view.chess);
    for (const { side, style } of view.sides) fillMenu(styleMenu(side), menus.styles, style);

    // Sizes that are being typed stay until the position changes.
    if (view.feen !== shownFeen) {
      shownFeen = view.feen;
      const shape = { files: board.files.length, ranks: board.ranks.length, layers: board.layers.length };
      for (const [name, value] of Object.entries(shape)) number(name).valueAsNumber = value;
    }
  };
}

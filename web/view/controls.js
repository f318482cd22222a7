// The controls that act on the whole position.

import { fillMenu, find, part, setAttribute } from "./dom.js";
import { chooseBrush } from "./gestures.js";

/** @import { Context } from "./types.js" */
/** @import { Action } from "./model.js" */

/** @param {Context} context */
export function createControls(context) {
  const { root } = context;
  const preset = part(root, "preset", HTMLSelectElement);
  const size = part(root, "size");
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

  const sizes = () => ({
    files: number("files").valueAsNumber,
    ranks: number("ranks").valueAsNumber,
    layers: number("layers").valueAsNumber,
  });

  on(part(root, "undo"), "click", () => ({ type: "undo" }));
  on(part(root, "redo"), "click", () => ({ type: "redo" }));
  on(part(root, "flip"), "click", () => ({
    type: "set",
    name: "flipped",
    value: !context.view.settings.flipped,
  }));
  on(letters, "change", () => ({ type: "set", name: "letters", value: letters.checked }));
  on(keepMarks, "change", () => ({ type: "set", name: "keep_marks", value: keepMarks.checked }));
  on(size, "submit", (event) => ({
    type:
      /** @type {SubmitEvent} */ (event).submitter?.getAttribute("value") === "empty" ? "empty" : "resize",
    ...sizes(),
  }));
  for (const side of /** @type {const} */ (["first", "second"])) {
    on(styleMenu(side), "change", () => ({ type: "style", side, abbr: styleMenu(side).value }));
  }
  for (const button of root.querySelectorAll("button")) {
    const name = /** @type {Extract<Action, { type: "transform" }>["name"]} */ (button.dataset.transform);
    if (name) on(button, "click", () => ({ type: "transform", name }));
  }
  preset.addEventListener("change", async () => {
    const name = preset.value;
    if (!name) return;
    chooseBrush(context, null);
    const view = await context.send(
      name === "empty" ? { type: "empty", ...sizes() } : { type: "preset", name },
    );
    presetText = view.text;
    // The menu stays on the choice until the position changes, so that arrow keys can walk through it.
    preset.value = name;
  });

  return function render() {
    const { view } = context;
    const { board, menus, settings } = view;
    fillMenu(
      preset,
      [["", "Presets…"], ...menus.presets, ["empty", "Empty board"]],
      view.text === presetText ? preset.value : "",
    );
    setAttribute(part(root, "undo"), "aria-disabled", !view.canUndo);
    setAttribute(part(root, "redo"), "aria-disabled", !view.canRedo);
    part(root, "flip-layers").hidden = board.layers.length < 2;
    part(root, "signs").hidden = !view.hasSigns;
    part(root, "characters").hidden = !view.hasCharacters;
    letters.checked = settings.letters;
    keepMarks.checked = settings.keep_marks;
    for (const { side, style } of view.sides) fillMenu(styleMenu(side), menus.styles, style);

    // Sizes that are being typed stay until the position changes.
    if (view.feen !== shownFeen) {
      shownFeen = view.feen;
      const shape = { files: board.files.length, ranks: board.ranks.length, layers: board.layers.length };
      for (const [name, value] of Object.entries(shape)) number(name).valueAsNumber = value;
    }
  };
}

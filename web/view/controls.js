// The controls that act on the whole position, or on how it is shown.

import { fillMenu, find, hasFocus, markSent, part, setAttribute, setText, setValue, watch } from "./dom.js";
import { sendAsTyped } from "./typing.js";

/** @import { Action } from "./model.js" */
/** @import { Context } from "./types.js" */

const SIDES = /** @type {const} */ (["first", "second"]);
const SIZES = /** @type {const} */ (["files", "ranks", "layers"]);

/** @param {Context} context */
export function createControls(context) {
  const { root } = context;
  const caption = part(root, "caption", HTMLInputElement);
  const settings = [...root.querySelectorAll("input")].filter((box) => box.dataset.setting);
  const turns = SIDES.map((side) => find(root, `[name=turn][value=${side}]`, HTMLInputElement));
  const size = (/** @type {string} */ name) => find(root, `input[name=${name}]`, HTMLInputElement);
  const styleMenu = (/** @type {string} */ side) => part(root, `${side}-style`, HTMLSelectElement);
  const isCaptionUnanswered = sendAsTyped(context, caption, "caption");

  /**
   * @param {HTMLElement} element
   * @param {"click" | "change"} type
   * @param {() => Action} action
   */
  function on(element, type, action) {
    element.addEventListener(type, () => context.send(action()));
  }

  on(part(root, "undo"), "click", () => ({ type: "undo" }));
  on(part(root, "redo"), "click", () => ({ type: "redo" }));
  on(part(root, "start"), "click", () => ({ type: "start" }));
  on(part(root, "clear-arrows"), "click", () => ({ type: "clear_arrows" }));
  on(part(root, "flip"), "click", () => ({
    type: "set",
    name: "flipped",
    value: !context.view.settings.flipped,
  }));
  part(root, "size").addEventListener("submit", (event) => {
    event.preventDefault();
    const type = event.submitter?.getAttribute("value") === "empty" ? "empty" : "resize";
    const [files, ranks, layers] = SIZES.map((name) => size(name).valueAsNumber);
    markSent(...SIZES.map(size));
    void context.send({ type, files, ranks, layers });
  });
  SIDES.forEach((side, at) => {
    on(turns[at], "change", () => ({ type: "turn", side }));
    on(styleMenu(side), "change", () => ({ type: "style", side, abbr: styleMenu(side).value }));
  });
  for (const box of settings) {
    const name = /** @type {Extract<Action, { type: "set" }>["name"]} */ (box.dataset.setting);
    on(box, "change", () => ({ type: "set", name, value: box.checked }));
  }
  for (const button of root.querySelectorAll("button")) {
    const name = /** @type {Extract<Action, { type: "transform" }>["name"]} */ (button.dataset.transform);
    if (name) on(button, "click", () => ({ type: "transform", name }));
  }

  const renderSides = watch(context, ["sides"], ({ sides, menus }) => {
    sides.forEach(({ side, style, name }, at) => {
      fillMenu(styleMenu(side), menus.styles, style);
      setText(/** @type {Element} */ (turns[at].nextElementSibling), `${name} to move`);
    });
  });
  // A refused size stays to be corrected, until the position changes.
  const renderSize = watch(context, ["feen"], ({ board }) => {
    for (const name of SIZES) setValue(size(name), board[name].length);
  });

  return function render() {
    const { view } = context;
    const showIf = (/** @type {string} */ name, /** @type {boolean} */ isShown) =>
      setAttribute(part(root, name), "hidden", isShown ? null : "");
    setAttribute(part(root, "undo"), "aria-disabled", !view.canUndo);
    setAttribute(part(root, "redo"), "aria-disabled", !view.canRedo);
    showIf("flip-layers", view.board.layers.length > 1);
    showIf("edit-rules", view.isDesigned && view.board.layers.length === 1 && view.board.ranks.length > 1);
    showIf("signs", view.hasSigns);
    showIf("characters", view.hasCharacters);
    showIf("hands", !view.hasHands);
    showIf("clear-arrows", view.overlays.length > 0);
    showIf("start-list", view.list === null);
    for (const box of settings) box.checked = view.settings[box.dataset.setting ?? ""];
    turns[SIDES.indexOf(view.turn)].checked = true;
    for (const radio of turns) radio.disabled = view.playing !== null && !radio.checked;
    const isTyping = hasFocus(caption) && (isCaptionUnanswered() || !view.message.text);
    if (caption.value !== view.caption && !isTyping) caption.value = view.caption;
    renderSides();
    renderSize();
  };
}

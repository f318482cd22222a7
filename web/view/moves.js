// The mode, the list of moves, and what can be done to a move.

import { create, fill, fillMenu, find, hasFocus, part, setAttribute, setText, watch } from "./dom.js";
import { chooseBrush } from "./gestures.js";
import { sendAsTyped } from "./typing.js";

/** @import { Action, ListedLine, ListedMove } from "./model.js" */
/** @import { Context } from "./types.js" */

/**
 * Play walks the tree. Set up chooses which position of the main line the entry stands for.
 * @param {Context} context
 * @param {number} distance
 */
export function stepMove(context, distance) {
  const to = distance < 0 ? "back" : "on";
  void context.send(context.view.playing ? { type: "walk", to } : { type: "ply", by: distance });
}

/** @param {ListedMove} move */
function moveNodes({ row, number, text, before, comment, isAside }) {
  const words = [...(number ? [create("small", {}, number), "\u00a0"] : []), text];
  const move = create(row < 0 ? "b" : "button", { class: isAside ? "set-aside" : "" }, ...words);
  if (row >= 0) Object.assign(move, { type: "button", tabIndex: -1 }).dataset.row = String(row);
  if (isAside) move.title = "Set aside: not legal from this start";
  const remark = (/** @type {string} */ said) => (said ? [create("i", {}, said), " "] : []);
  return [...remark(before), move, " ", ...remark(comment)];
}

/** What each move's element shows, since in a long game nearly all stay. @type {WeakMap<Element, string>} */
const shown = new WeakMap();

/** @type {(element: HTMLElement, line: ListedLine) => void} */
function showLine(element, { depth, moves }) {
  element.className = depth ? "variation" : "";
  element.style.setProperty("--depth", String(Math.min(depth, 8)));
  fill(
    element,
    moves,
    () => create("span"),
    (span, move) => {
      const key = Object.values(move).join("\0");
      if (shown.get(span) !== key) span.replaceChildren(...moveNodes(move));
      shown.set(span, key);
    },
  );
}

/** @param {Context} context */
export function createMoves(context) {
  const { root } = context;
  const list = part(root, "move-list");
  const modes = ["set-up", "play"].map((name) => find(root, `[name=mode][value=${name}]`, HTMLInputElement));
  const typed = part(root, "typed-move", HTMLInputElement);
  const comment = part(root, "comment", HTMLTextAreaElement);
  const notation = part(root, "notation", HTMLSelectElement);
  const ply = part(root, "ply", HTMLInputElement);
  const isCommentUnanswered = sendAsTyped(context, comment, "comment");

  /** @param {HTMLElement} element @param {string} type @param {() => Action} action */
  const on = (element, type, action) => element.addEventListener(type, () => context.send(action()));

  let unansweredModes = 0;
  modes.forEach((radio, at) => {
    radio.addEventListener("change", async () => {
      unansweredModes++;
      const answered = context.send({ type: "set", name: "playing", value: at === 1 });
      chooseBrush(context, null);
      await answered;
      unansweredModes--;
    });
  });
  for (const button of root.querySelectorAll("button")) {
    const { walk: to, line: change } = button.dataset;
    if (to) on(button, "click", () => /** @type {Action} */ ({ type: "walk", to }));
    if (change) on(button, "click", () => /** @type {Action} */ ({ type: "change_line", change }));
  }
  part(root, "previous-move").addEventListener("click", () => stepMove(context, -1));
  part(root, "next-move").addEventListener("click", () => stepMove(context, 1));
  on(ply, "input", () => ({ type: "ply", to: ply.valueAsNumber }));
  on(part(root, "pass"), "click", () => ({ type: "play" }));
  on(notation, "change", () => ({ type: "notation", name: notation.value }));
  list.addEventListener("click", ({ target }) => {
    const row = target instanceof Element && target.closest("[data-row]")?.getAttribute("data-row");
    if (!row) return;
    list.focus({ preventScroll: true });
    void context.send({ type: "walk", to: Number(row) });
  });
  typed.addEventListener("keydown", async ({ key, isComposing }) => {
    const text = typed.value;
    if (key !== "Enter" || isComposing || !text.trim()) return;
    // The next move may be typed before this one is answered.
    typed.value = "";
    if ((await context.send({ type: "play_text", text })).message.refused && !typed.value) {
      typed.value = text;
      typed.select();
    }
  });
  const glyphs = context.view.menus.glyphs.map(([number, sign, name]) => {
    const button = create("button", { type: "button", "aria-label": `${sign} ${name}`, title: name }, sign);
    on(button, "click", () => ({ type: "glyph", glyph: Number(number) }));
    return { glyph: Number(number), button: part(root, "glyphs").appendChild(button) };
  });

  const renderLines = watch(context, ["moves"], ({ moves }) => {
    const opening = { row: -1, number: "", text: "", before: "", comment: moves.comment, isAside: false };
    const lines = moves.comment ? [{ depth: 0, moves: [opening] }, ...moves.lines] : moves.lines;
    fill(list, lines, () => create("p"), showLine);
    part(root, "aside").hidden = !moves.aside;
    setText(part(root, "aside-text"), moves.aside);
    fillMenu(notation, moves.notations, moves.notation);
    notation.hidden = moves.notations.length < 2;
  });

  const renderCurrent = watch(context, ["moves", "at", "settings"], ({ at }) => {
    list.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const current = list.querySelector(`[data-row="${at}"]`);
    current?.setAttribute("aria-current", "true");
    // The list scrolls, and the page stays.
    const top = current instanceof HTMLElement ? current.offsetTop : 0;
    list.scrollTop = Math.max(top + 40 - list.clientHeight, Math.min(list.scrollTop, top - 14));
  });

  return function render() {
    const { playing, moves, at, plies, ply: played } = context.view;
    // The answer to an earlier action must not take back a choice that was made since.
    if (!unansweredModes) modes[playing ? 1 : 0].checked = true;
    part(root, "moves").hidden = !(playing || moves.lines.length || moves.comment);
    part(root, "move-steps").hidden = !(playing ? !playing.refusal : plies);
    Object.assign(ply, { max: plies, value: played });
    setText(part(root, "ply-of"), at === played ? `ply ${at} of ${plies}` : `ply ${played}, in a variation`);
    part(root, "no-play").hidden = !playing?.refusal;
    renderLines();
    renderCurrent();
    if (!playing) return;
    setText(part(root, "no-play"), playing.refusal);
    part(root, "pass").hidden = !playing.canPass;
    setAttribute(part(root, "promote-line"), "aria-disabled", !playing.canPromote);
    setAttribute(part(root, "delete-line"), "aria-disabled", !at);
    for (const { glyph, button } of glyphs) {
      setAttribute(button, "aria-pressed", playing.glyphs.includes(glyph));
      setAttribute(button, "disabled", at ? null : "");
    }
    comment.placeholder = at ? "Comment on this move" : "Comment on the start";
    const isTyping = hasFocus(comment) && (isCommentUnanswered() || comment.value.trim() === playing.comment);
    if (comment.value !== playing.comment && !isTyping) comment.value = playing.comment;
  };
}

// Playing moves on the board. Python says where each piece can go, and asks if several moves fit.

import { create, part, showFace, watch } from "./dom.js";

/** @import { Place } from "./model.js" */
/** @import { Context } from "./types.js" */

/**
 * @param {Context} context
 * @param {Place | null} place With none, where a stone can be put down.
 */
function targetsOf({ view }, place) {
  return view.playing?.targets[place?.square ?? place?.piece ?? ""] ?? [];
}

/** The squares to mark as those that can be chosen next. @param {Context} context */
export function offeredSquares(context) {
  const { view, selected, brush } = context;
  if (!view.playing || brush) return [];
  const asked = view.message.options.flatMap(({ square }) => square ?? []);
  const targets = targetsOf(context, selected);
  // To mark nearly every point of a Go board would say nothing.
  const isAnywhere = !selected && targets.length > (view.board.files.length * view.board.ranks.length) / 3;
  return asked.length ? asked : isAnywhere ? [] : targets;
}

/**
 * @param {Context} context
 * @param {Place | undefined} from
 * @param {number} to
 */
export function play(context, from, to) {
  context.selected = null;
  context.redraw();
  const { options, hops } = context.view.message;
  const hop = hops && from?.square === hops.at(-1) && options.find(({ square }) => square === to);
  return context.send(hop ? hop.action : { type: "play", from, to });
}

/**
 * A click, a tap or Enter on a place, which may have a piece.
 * @param {Context} context
 * @param {Place} place
 * @param {string | undefined} token
 * @param {boolean} isFriend Whether that piece is on the side of the selected one.
 */
export function chooseInPlay(context, place, token, isFriend) {
  const { view, selected } = context;
  const { square } = place;
  const answer = view.message.options.find((option) => option.square === square);
  if (answer) return void context.send(answer.action);
  if (square !== undefined) {
    if (selected && (!isFriend || targetsOf(context, selected).includes(square)))
      return void play(context, selected, square);
    if (!token || (view.playing?.places && !targetsOf(context, place).length))
      return void play(context, undefined, square);
  }
  const again = selected !== null && selected.square === square && selected.piece === place.piece;
  context.selected = token && !again ? place : null;
  context.redraw();
  const chosen = context.selected && token ? `Selected ${view.pieces[token].name}.` : "";
  const advice = targetsOf(context, place).length ? "Choose where it goes." : "It has no move.";
  context.announce({ text: chosen && `${chosen} ${view.playing?.refusal || advice}`, refused: false });
}

/** Shows the answers that are no square as buttons. @param {Context} context */
export function createQuestion(context) {
  const dialog = part(context.root, "question", HTMLDialogElement);
  return watch(context, ["message"], ({ message }) => {
    const buttons = message.options
      .filter(({ square }) => square === null)
      .map(({ label, face, action }) => {
        const picture = create("span");
        showFace(picture, face);
        const button = create("button", { type: "button" }, picture, label);
        button.addEventListener("click", () => {
          dialog.close();
          void context.send(action);
        });
        return button;
      });
    if (!buttons.length) return;
    part(dialog, "options").replaceChildren(...buttons);
    if (!dialog.open) dialog.showModal();
  });
}

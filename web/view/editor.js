// Puts the editor's parts together. The page and the widget differ only in the `call` that they give it.

import { createBoard } from "./board.js";
import { createControls } from "./controls.js";
import { listenForDesigns } from "./designer.js";
import { createDetails } from "./details.js";
import { part, setAttribute, setText } from "./dom.js";
import { createExports } from "./exports.js";
import { askForEncoding, createSaving, listenForFiles, openFiles } from "./files.js";
import { ERASER, PEN, tokenAt } from "./gestures.js";
import { createInspector } from "./inspector.js";
import { listenToKeys } from "./keyboard.js";
import { createList } from "./list.js";
import { createMoves } from "./moves.js";
import { createPicker } from "./picker.js";
import { listenForPictures } from "./pictures.js";
import { createQuestion } from "./playing.js";
import { listenToPointer } from "./pointer.js";
import { createRules } from "./rules.js";
import { createSession } from "./session.js";
import { createTeaching } from "./teaching.js";
import { createTextBoxes } from "./textbox.js";
import { createTrays } from "./trays.js";
import { createVerdict, offerButton } from "./verdict.js";

/** @import { Action, View } from "./model.js" */
/** @import { Call } from "./session.js" */
/** @import { Context } from "./types.js" */

/**
 * @param {HTMLElement} root The element of editor.html.
 * @param {object} options
 * @param {View} options.view What to show until Python answers.
 * @param {Call} options.call
 * @param {GlobalEventHandlers} options.scope Where keys, pastes and dropped files are heard.
 * @param {(view: View, action: Action) => void} [options.onView] Gets every view that Python gives.
 */
export function mountEditor(root, { view, call, scope, onView = () => {} }) {
  const status = part(root, "message");
  const session = createSession(call, view, {
    view(next, action) {
      onView(next, action);
      askForEncoding(context, next, action);
    },
    // Reading on in a file has nothing to say, and must not wipe what was said.
    show: (next, action) => draw(next, action.type !== "go_on" || next.message.refused),
    busy: (busy) => setAttribute(root, "data-busy", busy ? "" : null),
    fail: (error) => announce({ text: `The editor could not do that. ${error}`, refused: true }),
  });
  /** @type {Context} */
  const context = {
    root,
    view,
    brush: null,
    selected: null,
    lit: { squares: [], hand: null },
    send: session.send,
    settled: session.settled,
    async ask(query) {
      const answer = await session.send(query);
      if (answer.refusal) announce({ text: answer.refusal, refused: true });
      return answer;
    },
    focusBoard: () => board.focus(),
    redraw,
    announce,
    openFiles: (files, options) => openFiles(context, files, options),
  };
  const board = createBoard(context);
  const textBoxes = createTextBoxes(context, scope);
  const list = createList(context, session.isRunning);
  const pieceParts = [createTrays(context), board.render, createInspector(context)];
  const otherParts = [
    textBoxes.render,
    list.render,
    createMoves(context),
    createQuestion(context),
    createTeaching(context, textBoxes.highlight),
    ...[createVerdict, createPicker, createControls, createRules, createDetails, createExports].map((make) =>
      make(context),
    ),
  ];
  const showOffer = offerButton(context, part(root, "offer"));
  createSaving(context);
  listenForFiles(context, scope);
  listenForPictures(context);
  listenForDesigns(context);
  listenToPointer(context);
  listenToKeys(context, scope, board.focusSquare);

  function redraw() {
    for (const render of pieceParts) render();
    part(root, "pen-choice").hidden = context.brush !== PEN;
  }

  /** @type {Context["announce"]} */
  function announce({ text, refused, offer }) {
    setText(status, text);
    showOffer(offer);
    status.parentElement?.classList.toggle("refused", refused);
    // On a phone, the control that was refused can be far below the message.
    if (refused) status.parentElement?.scrollIntoView({ block: "nearest" });
  }

  function selectionExists() {
    const { selected, view, brush } = context;
    const held = view.sides.find(({ side }) => side === selected?.hand)?.hand;
    if (held) return held.some(([token, count]) => token === selected?.piece && count > 0);
    return selected && (brush === PEN || tokenAt(context, selected));
  }

  /** @param {View} next */
  function draw(next, speaks = true) {
    context.view = next;
    const { brush } = context;
    if (!selectionExists()) context.selected = null;
    if (next.playing && brush !== PEN) context.brush = null;
    if (brush !== null && brush !== ERASER && brush !== PEN && !next.pieces[brush]) context.brush = null;
    root.classList.toggle("listing", next.list !== null);
    root.classList.toggle("playing", next.playing !== null);
    redraw();
    for (const render of otherParts) render();
    const { message, playing } = next;
    const text = message.refused || !playing?.status ? message.text : `${message.text} ${playing.status}`;
    if (speaks) announce({ ...message, text });
  }

  draw(view);
  return {
    context,
    loadText: textBoxes.load,
    unanswered: session.unanswered,
    /** Shows something else until Python answers. */
    showEarly: draw,
    /** Shows a view that was not asked for here, unless a newer one is on its way. @param {View} next */
    push(next) {
      if (session.isRunning()) return;
      session.replaceView(next);
      draw(next);
    },
    dispose() {
      board.dispose();
      list.dispose();
    },
  };
}

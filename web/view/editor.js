// Puts the editor's parts together. The page and the widget differ only in the `call` that they give it.

import { createBoard } from "./board.js";
import { createControls } from "./controls.js";
import { part, setAttribute, setText } from "./dom.js";
import { createExports } from "./exports.js";
import { tokenAt } from "./gestures.js";
import { createInspector } from "./inspector.js";
import { listenToKeys } from "./keyboard.js";
import { listenToPointer } from "./pointer.js";
import { createRules } from "./rules.js";
import { createSession } from "./session.js";
import { createTextBox, offerButton } from "./textbox.js";
import { createTrays } from "./trays.js";

/** @import { Context } from "./types.js" */
/** @import { Action, View } from "./model.js" */

/**
 * @param {HTMLElement} root The element of editor.html.
 * @param {object} options
 * @param {View} options.view What to show until Python answers.
 * @param {(action: Action) => Promise<View>} options.call
 * @param {GlobalEventHandlers} options.scope Where keys and pastes are heard.
 * @param {(view: View) => void} [options.onView]
 */
export function mountEditor(root, { view, call, scope, onView }) {
  const status = part(root, "message");
  const session = createSession(call, {
    show,
    busy: (busy) => setAttribute(root, "data-busy", busy ? "" : null),
    fail: (error) => announce({ text: `The editor could not do that. ${error}`, refused: true }),
  });
  /** @type {Context} */
  const context = { root, view, brush: null, selected: null, send: session.send, redraw, announce };

  const board = createBoard(context);
  const textBox = createTextBox(context, scope);
  const pieceParts = [board.render, createTrays(context), createInspector(context)];
  const otherParts = [textBox.render, createControls(context), createRules(context), createExports(context)];
  const showOffer = offerButton(context, part(root, "offer"));
  listenToPointer(context);
  listenToKeys(context, scope, board.focusSquare);

  function redraw() {
    for (const render of pieceParts) render();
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
    const { selected, view } = context;
    const held = view.sides.find(({ side }) => side === selected?.hand)?.hand;
    return held ? held.some(([token]) => token === selected?.piece) : selected && tokenAt(context, selected);
  }

  /** @param {View} next */
  function draw(next) {
    context.view = next;
    if (!selectionExists()) context.selected = null;
    if (context.brush && !next.pieces[context.brush]) context.brush = null;
    redraw();
    for (const render of otherParts) render();
    announce(next.message);
  }

  /** @param {View} next */
  function show(next) {
    draw(next);
    onView?.(next);
  }

  draw(view);
  return {
    context,
    loadText: textBox.load,
    /** Shows a view that was not asked for here, unless a newer one is on its way. @param {View} next */
    push: (next) => (session.isRunning() ? undefined : show(next)),
    dispose: board.dispose,
  };
}

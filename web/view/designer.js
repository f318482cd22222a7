// The form for a game of one's own. Python draws what it would give, and says what is wrong with it.

import { fillMenu, find, part, picture, setText } from "./dom.js";

/** @import { Design, PieceDesign } from "./model.js" */
/** @import { Context } from "./types.js" */

const PAUSE_MS = 150;
const PIECE_FIELDS = /** @type {const} */ (["letter", "name", "look", "betza", "role", "slot"]);

/** @param {ParentNode} parent @param {string} name */
function field(parent, name) {
  return /** @type {HTMLInputElement} */ (parent.querySelector(`[name=${name}]`));
}

/** @param {Element} frame @param {string} drawing */
function showPicture(frame, drawing) {
  frame.replaceChildren(...(drawing ? [picture(drawing)] : []));
}

/** @param {Context} context */
export function listenForDesigns(context) {
  const { root } = context;
  const dialog = part(root, "designer", HTMLDialogElement);
  const form = part(root, "design");
  const pieces = part(root, "design-pieces");
  /** @type {string[][]} */
  let looks = [];
  /** The game that the form was filled from. While it is on the board, a half-made new game stays. */
  let filledFrom = "";
  let definition = "";
  let keepsWork = false;
  let timer = 0;

  /** @returns {Design} */
  function design() {
    const entries = (/** @type {Element} */ row) =>
      PIECE_FIELDS.map((name) => [name, field(row, name).value]);
    return {
      title: field(form, "title").value,
      files: field(form, "width").valueAsNumber || 0,
      ranks: field(form, "height").valueAsNumber || 0,
      start: field(form, "start").value,
      double_step: field(form, "doubleStep").checked,
      drops: field(form, "drops").checked,
      definition,
      pieces: [...pieces.children].map((row) => Object.fromEntries(entries(row))),
    };
  }

  async function preview() {
    const { preview: shown } = await context.ask({ ask: "preview", design: design() });
    if (!shown) return;
    setText(part(root, "design-fault"), shown.fault || shown.caution);
    showPicture(part(root, "design-start"), shown.start);
    [...pieces.children].forEach((row, at) => {
      row.setAttribute("aria-label", `Piece ${at + 1}`);
      showPicture(find(row, ".picture", HTMLElement), shown.pieces[at] ?? "");
    });
  }

  /** @param {PieceDesign} piece */
  function addPiece(piece) {
    pieces.append(part(root, "design-piece", HTMLTemplateElement).content.cloneNode(true));
    const row = /** @type {Element} */ (pieces.lastElementChild);
    fillMenu(find(row, "[name=look]", HTMLSelectElement), looks, piece.look);
    for (const name of PIECE_FIELDS) field(row, name).value = piece[name] ?? "";
    find(row, "button", HTMLElement).addEventListener("click", () => {
      row.remove();
      part(root, "add-piece").focus();
      void preview();
    });
    return row;
  }

  /** @param {boolean} isEdit Whether these are to be new rules for the work that is open. */
  async function open(isEdit) {
    const { draft } = await context.ask({ ask: "draft" });
    if (!draft) return;
    if (isEdit || keepsWork || filledFrom !== draft.game) {
      const { title, files, ranks, start, double_step, drops } = draft.design;
      [filledFrom, looks] = [draft.game, draft.looks];
      definition = draft.design.definition ?? "";
      for (const [name, value] of Object.entries({ title, width: files, height: ranks, start }))
        field(form, name).value = String(value);
      field(form, "doubleStep").checked = double_step;
      field(form, "drops").checked = drops;
      pieces.replaceChildren();
      draft.design.pieces.forEach(addPiece);
    }
    part(root, "use-board").onclick = () => {
      field(form, "start").value = draft.board;
      void preview();
    };
    keepsWork = isEdit;
    setText(find(dialog, "h2", HTMLElement), isEdit ? "Edit rules" : "New game");
    setText(find(form, ".primary", HTMLElement), isEdit ? "Change the rules" : "Create the game");
    dialog.showModal();
    dialog.scrollTop = 0;
    await preview();
  }

  part(root, "new-game").addEventListener("click", () => open(false));
  part(root, "edit-rules").addEventListener("click", () => open(true));
  part(root, "add-piece").addEventListener("click", () => {
    field(addPiece({ letter: "", name: "", look: "", betza: "", role: "piece" }), "letter").focus();
    void preview();
  });
  part(root, "design-cancel").addEventListener("click", () => dialog.close());
  form.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(preview, PAUSE_MS);
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const { message } = await context.send({ type: "new_game", design: design(), keeps_work: keepsWork });
    if (message.refused) setText(part(root, "design-fault"), message.text);
    else dialog.close();
  });
}

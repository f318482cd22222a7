// The text box, the verdict on what it holds, and pasting.

import { create, fillNotes, part, setAttribute, setText } from "./dom.js";
import { newGroup } from "./session.js";

/** @import { Context } from "./types.js" */
/** @import { Offer } from "./model.js" */

const PAUSE_MS = 1500; // Typing after a longer pause is a new step of undo.
const LONGEST_MIRRORED = 70_000;

/**
 * A button that shows an offer from Python, if there is one, and takes it up.
 * @param {Context} context
 * @param {HTMLElement} button
 */
export function offerButton(context, button) {
  /** @param {Offer | null | undefined} offer */
  return (offer) => {
    button.hidden = !offer;
    setText(button, offer?.label ?? "");
    button.onclick = offer ? () => context.send(offer.action) : null;
  };
}

/**
 * @param {Context} context
 * @param {GlobalEventHandlers} scope Where pastes are heard: the whole page, or only a widget.
 */
export function createTextBox(context, scope) {
  const { root } = context;
  const box = part(root, "text", HTMLTextAreaElement);
  const mirror = part(root, "mirror");
  const verdict = part(root, "verdict");
  const fix = part(root, "fix");
  const showOffer = offerButton(context, fix);
  let typing = { group: 0, time: -Infinity };
  /** @type {string | undefined} */
  let pasted;

  /** The last line break would have no height without something after it. */
  function reflect(before = "", marked = /** @type {string | null} */ (null)) {
    const rest = `${box.value.slice(before.length + (marked?.length ?? 0), LONGEST_MIRRORED)}\u200b`;
    mirror.replaceChildren(before, marked === null ? "" : create("mark", {}, marked), rest);
  }

  /** @param {string} text */
  function load(text) {
    box.value = text;
    reflect();
    void context.send({ type: "text", text: box.value, group: newGroup() });
  }

  box.addEventListener("input", (event) => {
    if (pasted !== undefined || event.timeStamp - typing.time > PAUSE_MS) typing.group = newGroup();
    void context.send({ type: "text", text: box.value, group: typing.group, pasted });
    typing = { ...typing, time: pasted === undefined ? event.timeStamp : -Infinity };
    pasted = undefined;
    reflect();
  });
  box.addEventListener("scroll", () => {
    mirror.scrollTop = box.scrollTop;
  });
  fix.addEventListener("click", () => box.focus());
  scope.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (event.target === box) {
      pasted = text;
    } else if (text.trim() && !(event.target instanceof HTMLInputElement && /^\s*\d+\s*$/.test(text))) {
      event.preventDefault();
      event.stopPropagation();
      load(text);
    }
  });

  function render() {
    const { text, error, reading } = context.view;
    if (box.value !== text) box.value = text;
    reflect(error?.before, error?.marked);
    mirror.scrollTop = box.scrollTop;
    setAttribute(box, "aria-invalid", Boolean(error));
    root.classList.toggle("dimmed", Boolean(error));
    setText(verdict, error?.message ?? (reading?.canonical ? "Valid FEEN." : `Read as ${reading?.format}.`));
    fillNotes(part(root, "notes"), reading?.notes ?? []);
    /** @type {Offer} */
    const rewrite = { label: "Rewrite as FEEN", action: { type: "rewrite" } };
    showOffer(error ? error.offer : reading?.canonical ? null : rewrite);
  }

  return { render, load };
}

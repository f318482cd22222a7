// The two text boxes, and pasting.

import { create, fillNotes, isOrdinaryField, part, setAttribute, setText } from "./dom.js";
import { newGroup } from "./session.js";

/** @import { Context } from "./types.js" */
/** @typedef {"feen" | "own"} Box */

const PAUSE_MS = 1500; // Typing after a longer pause is a new step of undo.
const LONGEST_MIRRORED = 70_000;
const MAY_BE_A_FILE = /[\r\n]\s*\S|^\s*(?:\[|1\s*\.)| moves /;

/**
 * @param {Context} context
 * @param {Box} box
 */
function createBox(context, box) {
  const field = part(context.root, `${box}-text`, HTMLTextAreaElement);
  const mirror = part(context.root, `${box}-mirror`);
  let typing = { group: 0, time: -Infinity };
  let shown = "";
  let isPasted = false;

  /** The mirror gives the box its height, and shows a mark under part of the text. */
  function reflect(start = 0, end = 0, kind = "") {
    const text = field.value.slice(0, LONGEST_MIRRORED);
    if (shown === `${start} ${end} ${kind} ${text}`) return;
    shown = `${start} ${end} ${kind} ${text}`;
    const mark = kind ? create("mark", { class: kind }, text.slice(start, end)) : "";
    // The last line break would have no height without something after it.
    mirror.replaceChildren(text.slice(0, start), mark, `${text.slice(end)}\u200b`);
  }

  /** @param {string} [pasted] */
  function changed(pasted) {
    const now = performance.now();
    isPasted = pasted !== undefined;
    if (pasted !== undefined || now - typing.time > PAUSE_MS) typing.group = newGroup();
    void context.send({ type: "text", box, text: field.value, group: typing.group, pasted });
    typing = { ...typing, time: pasted === undefined ? now : -Infinity };
    reflect();
  }

  field.addEventListener("input", () => changed());
  field.addEventListener("scroll", () => {
    mirror.scrollTop = field.scrollTop;
  });

  /** @param {string} text */
  function show(text) {
    const { error: fault } = context.view;
    const error = fault?.box === box && !fault.isUnfinished ? fault : null;
    // A text box has only one kind of line ending.
    const plain = (/** @type {string} */ each) => each.replace(/\r\n?/g, "\n");
    const isNew = field.value !== plain(text);
    if (isNew) field.value = text;
    if (error) reflect(plain(error.before).length, plain(error.before + error.marked).length, "fault");
    else reflect();
    setAttribute(field, "aria-invalid", Boolean(error));
    // In a long text the fault may be out of sight. While a person types, the caret says what to show.
    const mark = error && (isNew || isPasted) && mirror.querySelector("mark");
    if (mark) field.scrollTop = mark.offsetTop - field.clientHeight / 2;
    isPasted = false;
  }

  return { field, reflect, changed, show };
}

/**
 * @param {Context} context
 * @param {GlobalEventHandlers} scope Where pastes are heard: the whole page, or only a widget.
 */
export function createTextBoxes(context, scope) {
  const { root } = context;
  const boxes = { feen: createBox(context, "feen"), own: createBox(context, "own") };

  /**
   * @param {string} text
   * @param {Box} box
   */
  function load(text, box = "feen") {
    boxes[box].field.value = text;
    boxes[box].changed(text);
  }

  /**
   * @param {string} text
   * @param {EventTarget | null} target
   */
  async function paste(text, target) {
    if (MAY_BE_A_FILE.test(text) && (await context.ask({ ask: "is_file", text })).isFile) {
      return context.openFiles([new File([text], "Pasted text")]);
    }
    const box = Object.values(boxes).find(({ field }) => field === target);
    if (!box) return load(text);
    box.field.setRangeText(text, box.field.selectionStart, box.field.selectionEnd, "end");
    box.changed(text);
  }

  scope.addEventListener("paste", (event) => {
    const { clipboardData, target } = event;
    const text = clipboardData?.getData("text/plain") ?? "";
    const [file] = clipboardData?.files ?? [];
    const isInDialog = target instanceof Element && target.closest("dialog");
    if (isInDialog || isOrdinaryField(target) || !(file || text.trim())) return;
    event.preventDefault();
    event.stopPropagation();
    // A spreadsheet puts a picture of its cells beside their text.
    void (file && (!text.trim() || text.includes(file.name))
      ? context.openFiles([...(clipboardData?.files ?? [])])
      : paste(text, target));
  });

  function render() {
    const { text, own } = context.view;
    boxes.feen.show(text);
    boxes.own.show(own.text);
    setText(part(root, "own-label"), own.heading);
    fillNotes(part(root, "own-notes"), own.notes);
  }

  return {
    render,
    load,
    /** Marks part of a FEEN that has no fault. @type {(start: number, end: number) => void} */
    highlight(start, end) {
      if (!context.view.error) boxes.feen.reflect(start, end, end > start ? "lesson" : "");
    },
  };
}

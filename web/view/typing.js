// A field whose text goes to Python at each keystroke.

import { newGroup } from "./session.js";

/** @import { Context } from "./types.js" */

/**
 * What is typed in one visit to the field is one step of undo.
 * @param {Context} context
 * @param {HTMLInputElement | HTMLTextAreaElement} field
 * @param {"caption" | "comment" | "title"} type
 * @returns {() => boolean} Whether Python has yet to answer some of the typing.
 */
export function sendAsTyped(context, field, type) {
  let group = 0;
  let unanswered = 0;
  field.addEventListener("focus", () => {
    group = newGroup();
  });
  field.addEventListener("input", async () => {
    unanswered++;
    await context.send({ type, text: field.value, group });
    unanswered--;
  });
  return () => unanswered > 0;
}

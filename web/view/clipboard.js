// Handing things to the person: on the clipboard, or as a download.

import { create, part } from "./dom.js";

/** @import { View } from "./model.js" */
/** @import { Context } from "./types.js" */

const COPIED_MS = 1500;

/**
 * Copies some text of the current position. While the typed text is wrong, there is no such position.
 * @param {Context} context
 * @param {HTMLElement} button
 * @param {string} what
 * @param {(view: View) => string} textOf
 */
export async function copy(context, button, what, textOf) {
  const view = await context.settled();
  if (view.error) {
    return context.announce({
      text: "The text has an error, so nothing was copied. Mend it, or undo.",
      refused: true,
    });
  }
  try {
    await navigator.clipboard.writeText(textOf(view));
    showCopied(context, button, what);
  } catch {
    const field = part(context.root, "by-hand-text", HTMLTextAreaElement);
    field.value = textOf(view);
    part(context.root, "by-hand", HTMLDialogElement).showModal();
    field.select();
  }
}

/**
 * @param {Context} context
 * @param {HTMLElement} button It says "Copied" too, since on a phone the status line is out of sight.
 * @param {string} what
 */
export function showCopied(context, button, what) {
  context.announce({ text: `${what} copied.`, refused: false });
  button.classList.add("copied");
  setTimeout(() => button.classList.remove("copied"), COPIED_MS);
}

/**
 * @param {Blob} blob
 * @param {string} name
 */
export function download(blob, name) {
  const href = URL.createObjectURL(blob);
  create("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

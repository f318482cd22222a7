// The position in each format, and as a picture to download.

import { create, fill, fillNotes, find, part, setAttribute, setText } from "./dom.js";

/** @import { Context } from "./types.js" */

const PNG_SCALE = 2;
const COPIED_MS = 1500;

/**
 * @param {Context} context
 * @param {HTMLElement} button It says "Copied" too, since on a phone the status line is out of sight.
 * @param {string} what
 * @param {string} text
 */
export async function copy(context, button, what, text) {
  try {
    await navigator.clipboard.writeText(text);
    context.announce({ text: `${what} copied.`, refused: false });
    button.classList.add("copied");
    setTimeout(() => button.classList.remove("copied"), COPIED_MS);
  } catch {
    context.announce({
      text: "The browser does not allow copying here. Select the text and press Ctrl-C.",
      refused: true,
    });
  }
}

/**
 * @param {Blob} blob
 * @param {string} name
 */
function download(blob, name) {
  const href = URL.createObjectURL(blob);
  create("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * @param {Blob} picture
 * @returns {Promise<Blob>}
 */
async function rasterise(picture) {
  const image = create("img", { src: URL.createObjectURL(picture) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(image.naturalWidth * PNG_SCALE, image.naturalHeight * PNG_SCALE);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}

/** @param {Context} context */
export function createExports(context) {
  const { root } = context;
  const template = find(part(root, "export-template", HTMLTemplateElement).content, ".export", Element);

  for (const kind of ["svg", "png"]) {
    part(root, kind).addEventListener("click", async () => {
      const { picture = "" } = await context.send({
        type: "picture",
        plain: part(root, "plain", HTMLInputElement).checked,
      });
      const blob = new Blob([picture], { type: "image/svg+xml" });
      try {
        download(kind === "svg" ? blob : await rasterise(blob), `position.${kind}`);
      } catch {
        context.announce({
          text: "The browser could not make a PNG. Download the SVG instead.",
          refused: true,
        });
      }
    });
  }

  return function render() {
    const make = () => document.importNode(template, true);
    fill(part(root, "exports"), context.view.exports, make, (row, { title, text, notes }) => {
      const button = find(row, "button", HTMLElement);
      setAttribute(row, "aria-label", `As ${title}`);
      setText(find(row, "b", HTMLElement), title);
      setText(find(row, "code", HTMLElement), text);
      fillNotes(find(row, ".notes", HTMLElement), notes);
      setAttribute(button, "aria-label", `Copy ${title}`);
      button.hidden = !text;
      button.onclick = () => copy(context, button, title, text);
    });
  };
}
